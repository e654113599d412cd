namespace FpspMm.Cli;

/// <summary>The files that a study may write over in its folder.</summary>
internal static class StudyTargets
{
    public static void Claim(IEnumerable<string> inputs, string folder)
    {
        // A folder that is still to be made holds nothing to lose.
        if (!Directory.Exists(folder))
            return;
        var claims = new FileClaims([.. inputs.SelectMany(input => FilesOf(input, folder))]);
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

    /// <summary>A study may be kept among its problem's tables: it refuses to start where its names are taken, so those files are its own.</summary>
    private static IEnumerable<string> FilesOf(string input, string studyFolder)
    {
        if (!Directory.Exists(input))
            return [input];
        var holdsStudy = SameFile.Is(Path.Combine(studyFolder, StudyFiles.Plan), Path.Combine(input, StudyFiles.Plan));
        return FileClaims.TablesIn(input).Where(table => !(holdsStudy && StudyFiles.Tables.Contains(Path.GetFileName(table))));
    }
}
