using System.IO.Compression;

namespace FpspMm.Spreadsheets;

/// <summary>The parts of a zipped workbook, and the links between them.</summary>
internal sealed class WorkbookPackage : IDisposable
{
    private const int MostUnpackedMegabytes = 256;
    private const int MostParts = 10_000;

    private readonly ZipArchive _zip;
    private readonly Dictionary<string, ZipArchiveEntry> _parts = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _sheetsRead = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Link> _links;

    public WorkbookPackage(byte[] bytes, string path)
    {
        _zip = new ZipArchive(new MemoryStream(bytes));
        if (_zip.Entries.Count > MostParts || _zip.Entries.Sum(entry => (double)entry.Length) > MostUnpackedMegabytes << 20)
            throw new InvalidInputException(path, $"it unpacks to more than the limit of {MostUnpackedMegabytes} MB or {MostParts} parts. Copy the sheets that are needed to a new workbook.");
        foreach (var entry in _zip.Entries)
            _parts[entry.FullName.Replace('\\', '/').TrimStart('/')] = entry;
        if (_parts.ContainsKey("content.xml"))
            throw new InvalidInputException(path, "it is an OpenDocument file. Save it as .xlsx or CSV.");
        Workbook = LinksOf("").Find(link => link.Kind == "officeDocument")?.Part ?? "xl/workbook.xml";
        if (!_parts.ContainsKey(Workbook))
            throw new InvalidInputException(path, "it is a zip file, but no Excel workbook. Unpack it, or save the table as .xlsx or CSV.");
        _links = LinksOf(Workbook);
    }

    public string Workbook { get; }

    public bool IsBinary => Workbook.EndsWith(".bin", StringComparison.OrdinalIgnoreCase);

    public string SharedStrings => PartOfKind("sharedStrings");

    public string Styles => PartOfKind("styles");

    /// <summary>The part with a sheet's cells; null for a chart, a module of macros or the like.</summary>
    public string? Sheet(string linkId)
    {
        if (linkId.Length == 0)
            return null;
        var link = _links.Find(link => link.Id == linkId);
        if (link is null || !_parts.ContainsKey(link.Part))
            throw new InvalidDataException("A sheet is missing.");
        if (!_sheetsRead.Add(link.Part))
            throw new InvalidDataException("Two sheets share one part.");
        return link.Kind == "worksheet" ? link.Part : null;
    }

    /// <summary>A part's content; empty if there is no such part.</summary>
    public Stream Open(string part) => _parts.GetValueOrDefault(part)?.Open() ?? Stream.Null;

    /// <summary>The reader at each element of a part.</summary>
    public IEnumerable<PartReader> Elements(string part)
    {
        if (!_parts.ContainsKey(part))
            yield break;
        using var xml = new PartReader(Open(part));
        while (xml.Read())
        {
            if (xml.IsElement)
                yield return xml;
        }
    }

    public void Dispose() => _zip.Dispose();

    private static string FolderOf(string part) => part[..(part.LastIndexOf('/') + 1)];

    private string PartOfKind(string kind) =>
        _links.Find(link => link.Kind == kind)?.Part ?? FolderOf(Workbook) + kind + Path.GetExtension(Workbook);

    private List<Link> LinksOf(string part)
    {
        var folder = FolderOf(part);
        string Resolve(string target) => Uri.UnescapeDataString(new Uri(new Uri($"part://workbook/{folder}"), target).AbsolutePath.TrimStart('/'));
        return
        [
            .. from xml in Elements($"{folder}_rels/{part[folder.Length..]}.rels")
               where xml.Name == "Relationship" && xml["TargetMode"] != "External"
               select new Link(xml["Id"] ?? "", (xml["Type"] ?? "").Split('/')[^1], Resolve(xml["Target"] ?? "")),
        ];
    }

    private sealed record Link(string Id, string Kind, string Part);
}
