using System.Text.Json;
using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>An object's fields. It notes which are asked for, so that the rest can be reported as misspelt.</summary>
internal sealed class JsonFields
{
    private readonly Dictionary<string, JsonElement> _values = [];
    private readonly HashSet<string> _asked = [];
    private readonly Faults _faults;

    public JsonFields(JsonElement element, string place, Faults faults)
    {
        (Place, _faults) = (place, faults);
        foreach (var property in element.EnumerateObject())
        {
            try
            {
                if (!_values.TryAdd(property.Name, property.Value))
                    faults.Add(place, $"the field {Quote(property.Name)} is given twice. Keep one.");
            }
            catch (InvalidOperationException)
            {
                faults.Add(place, "a field's name holds half of a character. Remove that escape.");
            }
        }
    }

    public string Place { get; set; }

    /// <summary>The top-level object of a file, once its format and version have been checked.</summary>
    public static JsonFields Root(JsonDocument document, string format, int newestVersion, Faults faults)
    {
        if (new JsonValue(document.RootElement, "", "the content", faults).AsObject("") is not { } root)
            throw faults.ToException();
        // What follows a wrong format or a newer version means something else, so its faults would only mislead.
        if (root["format"]?.AsText() is { } stated && stated != format)
        {
            faults.Add("", $"format is {Quote(stated)}, where '{format}' is expected. Check that it is the right file.");
            throw faults.ToException();
        }
        var version = root["version"]?.AsWhole();
        if (version > newestVersion)
        {
            faults.Add("", $"version is {version}, but this release reads up to version {newestVersion}. Upgrade FpspMm.");
            throw faults.ToException();
        }
        if (root["format"] is null)
            faults.Add("", $"format is missing. Add \"format\": \"{format}\".");
        if (root["version"] is null || version < 1)
            faults.Add("", $"version is {(version is { } given ? Number(given) : "missing")}. Write \"version\": {newestVersion}.");
        return root;
    }

    /// <summary>A field's value; null if it is absent or null.</summary>
    public JsonValue? this[string name]
    {
        get
        {
            _asked.Add(name);
            return _values.TryGetValue(name, out var value) && value.ValueKind != JsonValueKind.Null ? new JsonValue(value, Place, name, _faults) : null;
        }
    }

    /// <summary>The names of all fields, for an object that is a map.</summary>
    public IEnumerable<string> Names => _values.Keys;

    /// <summary>The one machine or mould that the object names.</summary>
    public (ResourceKind Kind, string Id) Resource()
    {
        var (machine, mould) = (this["machine"]?.AsId(), this["mould"]?.AsId());
        if (machine is null == mould is null)
            Fault("name either a machine or a mould.");
        return (machine is null ? ResourceKind.Mould : ResourceKind.Machine, machine ?? mould ?? "");
    }

    public JsonValue? Required(string name)
    {
        var value = this[name];
        if (value is null)
            _faults.Add(Place, $"{name} is missing. Add it.");
        return value;
    }

    /// <summary>An id, if the field holds one, without reporting anything.</summary>
    public string? Peek(string name) => _values.TryGetValue(name, out var value) ? new JsonValue(value, "", name, _faults).Peek() : null;

    public void Fault(string problem) => _faults.Add(Place, problem);

    public void RefuseOthers()
    {
        foreach (var name in _values.Keys.Where(name => !_asked.Contains(name)))
            _faults.AddUnknown(Place, $"the field {Quote(name)} is unknown. Correct or remove it.", name, _asked);
    }
}
