using System.Diagnostics;

namespace FpspMm.Packages.Tests;

/// <summary>A folder outside the repository, in which FpspMm comes only from the packages that FPSPMM_PACKAGES names.</summary>
internal sealed class NewUser : IDisposable
{
    private readonly TemporaryFolder _folder;

    public NewUser()
    {
        if (string.IsNullOrEmpty(Feed))
            Assert.Ignore("FPSPMM_PACKAGES is not set.");
        _folder = new TemporaryFolder();
        _folder.Write("nuget.config", $"""<configuration><packageSources><add key="fpspmm" value="{Feed}" /></packageSources></configuration>""");
    }

    public static string Feed => Environment.GetEnvironmentVariable("FPSPMM_PACKAGES");

    /// <summary>The cache that holds the packages with which the repository was built.</summary>
    public static string UsualCache => Environment.GetEnvironmentVariable("NUGET_PACKAGES")
        ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");

    public string this[string name] => _folder[name];

    public ProcessStartInfo Call(string program, params string[] arguments)
    {
        var call = new ProcessStartInfo(program, arguments) { WorkingDirectory = _folder.Root, RedirectStandardOutput = true, RedirectStandardError = true };
        // A cache of its own keeps an older build of the same version out. Other packages come from the usual one.
        if (!Directory.EnumerateDirectories(UsualCache, "fpspmm.*").Any())
            call.Environment["NUGET_FALLBACK_PACKAGES"] = UsualCache;
        call.Environment["NUGET_PACKAGES"] = this["cache"];
        return call;
    }

    /// <summary>What a call that must succeed prints.</summary>
    public string Output(string program, params string[] arguments)
    {
        var outcome = Command.Finish(Process.Start(Call(program, arguments)));
        Assert.That(outcome.Status, Is.Zero, outcome.Output + outcome.Error);
        return outcome.Output;
    }

    public void Dispose() => _folder.Dispose();
}
