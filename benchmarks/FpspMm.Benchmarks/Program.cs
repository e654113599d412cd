using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using FpspMm.Benchmarks;
using Perfolizer.Horology;

switch (args)
{
    case ["equal-time", var seconds]:
        EqualTime.Print(double.Parse(seconds, CultureInfo.InvariantCulture));
        return;
    case ["records", var seconds, .. var folder]:
        Records.Print(double.Parse(seconds, CultureInfo.InvariantCulture), folder.SingleOrDefault());
        return;
    case ["advice", .. var families]:
        Advice.Print(families);
        return;
    case ["own-rules", var instance]:
        OwnRuleSpeed.Print(instance);
        return;
    case ["pins", var instance]:
        PinSpeed.Print(instance);
        return;
    case ["keeping"]:
        Keeping.Print();
        return;
    case ["cluster"]:
        await ClusterThroughput.Print();
        return;
    case ["scaling"]:
        Scaling.Print();
        return;
}

// In process, so that a run needs no second build of the solution.
var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(3).WithIterationCount(8).WithIterationTime(TimeInterval.FromMilliseconds(200));
BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, DefaultConfig.Instance.AddJob(job).AddDiagnoser(MemoryDiagnoser.Default));
