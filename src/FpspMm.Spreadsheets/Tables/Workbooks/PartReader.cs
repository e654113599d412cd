using System.Xml;

namespace FpspMm.Spreadsheets;

/// <summary>Reads a workbook's XML as a program without extensions must: of alternative contents, only the fallback counts (ECMA-376, part 3).</summary>
internal sealed class PartReader(Stream part) : IDisposable
{
    private const int MostDepth = 64;

    // A cell may hold any character, and some programs write them unescaped.
    private readonly XmlReader _xml = XmlReader.Create(part, new XmlReaderSettings { CloseInput = true, CheckCharacters = false });
    private int _openWrappers;

    /// <summary>The node's name, without its namespace, which differs in strict files.</summary>
    public string Name => _xml.LocalName;

    public int Depth => _xml.Depth - _openWrappers;

    public bool IsElement => _xml.NodeType == XmlNodeType.Element;

    public bool HasContent => IsElement && !_xml.IsEmptyElement;

    /// <summary>The node's characters; null if it is no text.</summary>
    public string? Text => _xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace
        ? _xml.Value
        : null;

    /// <summary>An attribute; null if it is absent, or empty as some programs write what they leave out.</summary>
    public string? this[string attribute] => _xml[attribute] is { } value && !string.IsNullOrWhiteSpace(value) ? value : null;

    /// <summary>The id of the link to another part; empty if there is none.</summary>
    public string Link()
    {
        while (_xml.MoveToNextAttribute())
        {
            if (_xml.LocalName == "id")
                return _xml.Value.Trim();
        }
        return "";
    }

    public bool Read()
    {
        while (Advance())
        {
            if (Name == "Choice")
                SkipContent();
            else if (Name is not ("AlternateContent" or "Fallback"))
                return true;
            else if (!_xml.IsEmptyElement)
                _openWrappers += IsElement ? 1 : -1;
        }
        return false;
    }

    /// <summary>Goes to the end of the element.</summary>
    public void SkipContent()
    {
        var depth = _xml.Depth;
        var goesOn = HasContent;
        while (goesOn)
            goesOn = Advance() && _xml.Depth > depth;
    }

    public void Dispose() => _xml.Dispose();

    private bool Advance() => _xml.Read() && (_xml.Depth <= MostDepth ? true : throw new InvalidDataException("Its XML is nested too deeply."));
}
