using System.Text.Json.Serialization;
using FpspMm;
using FpspMm.Optimizers;

[assembly: JsonMembers(typeof(OptimizerMembers))]

namespace FpspMm.Optimizers;

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(AdaptiveDe))]
[JsonSerializable(typeof(Anneal))]
[JsonSerializable(typeof(Auto))]
[JsonSerializable(typeof(CmaEs))]
[JsonSerializable(typeof(GaussianProcess))]
[JsonSerializable(typeof(Moead))]
[JsonSerializable(typeof(Mopio))]
[JsonSerializable(typeof(Mopso))]
[JsonSerializable(typeof(Nsga2))]
[JsonSerializable(typeof(Nsga3))]
[JsonSerializable(typeof(RingPso))]
[JsonSerializable(typeof(SmsEmoa))]
[JsonSerializable(typeof(Variation))]
internal sealed partial class OptimizerMembers : JsonSerializerContext;
