namespace FpspMm.Cli;

/// <summary>The files that a study may write over in its folder.</summary>
internal static class StudyTargets
{
    public static void Claim(FileClaims claims, string folder)
    {
        // A folder that is still to be made holds nothing to lose.
        if (!Directory.Exists(folder))
            return;
        Target Of(string file) => new("--output", folder) { File = file, Content = file };
        foreach (var name in (string[])[.. StudyFiles.Tables, StudyFiles.Plan, StudyFiles.Report])
            claims.Claim(Of(Path.Combine(folder, name)));

        // A stored run is never written again, but a front without its run is.
        var fronts = Path.Combine(folder, StudyFiles.Fronts);
        if (!Directory.Exists(fronts))
            return;
        foreach (var front in Directory.GetFiles(fronts, "*.*.*.csv"))
            claims.ProtectInputs(Of(front));
    }
}
