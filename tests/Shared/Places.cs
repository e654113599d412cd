using System.Globalization;
using System.Reflection;

namespace FpspMm.Testing;

internal static class Places
{
    public static string InRepository(string path) => Path.Combine(
        typeof(Places).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(each => each.Key == "RepositoryRoot").Value, path);

    public static string SampleInstance(string name) => InRepository($"samples/instances/{name}.json");

    /// <summary>A file of the reference data, which may not be copied into the project. Without it the test is skipped.</summary>
    public static string Reference(string path)
    {
        var folder = Environment.GetEnvironmentVariable("FPSPMM_REFERENCE_DATA");
        if (string.IsNullOrEmpty(folder))
            Assert.Ignore("FPSPMM_REFERENCE_DATA is not set.");
        return Path.Combine(folder, path);
    }

    /// <summary>The first of these programs that is on the PATH. Without one the test is skipped.</summary>
    public static string Program(params string[] names)
    {
        var found = names.SelectMany(name => Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator).Select(folder => Path.Combine(folder, name)))
            .SelectMany(path => new[] { path, path + ".exe" }).FirstOrDefault(File.Exists);
        if (found is null)
            Assert.Ignore($"{names[0]} is not on the PATH.");
        return found;
    }
}

internal sealed class TemporaryFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("fpspmm-").FullName;

    public string this[string name] => Path.Combine(Root, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}

internal static class NumberFile
{
    /// <summary>The rows of numbers in a file. Comment lines are left out, and a blank line gives an empty row.</summary>
    public static double[][] Read(string path) =>
    [
        .. File.ReadLines(path).Where(line => !line.StartsWith('#')).Select(line =>
            line.Split((char[])null, StringSplitOptions.RemoveEmptyEntries).Select(word => double.Parse(word, CultureInfo.InvariantCulture)).ToArray()),
    ];
}
