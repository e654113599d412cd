using System.Text.Json.Serialization;
using FpspMm;
using FpspMm.Studies;

[assembly: JsonMembers(typeof(StudyMembers))]

namespace FpspMm.Studies;

/// <summary>The types of the public values' properties, beyond those that Core knows.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(IReadOnlyList<IOptimizer>))]
[JsonSerializable(typeof(IReadOnlyList<IReadOnlyList<object>>))]
[JsonSerializable(typeof(IReadOnlyList<StudyProblem>))]
[JsonSerializable(typeof(IReadOnlyList<StudyRun>))]
internal sealed partial class StudyMembers : JsonSerializerContext;
