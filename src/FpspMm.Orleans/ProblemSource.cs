using System.Text.Json.Serialization;

namespace FpspMm.Orleans;

/// <summary>How a worker gets its own copy of a problem.</summary>
/// <param name="Name">The name that workers registered it under: see <see cref="WorkerOptions.AddProblem"/>.</param>
/// <param name="Data">What they make it from, such as an instance as JSON. It is sent to each worker once.</param>
[JsonConverter(typeof(ValueJsonConverter<ProblemSource>))]
public sealed record ProblemSource(string Name, string Data = "");
