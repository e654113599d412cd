using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;

namespace FpspMm.Studies;

/// <summary>A problem in a study, with what its indicators are measured against. Immutable.</summary>
[JsonConverter(typeof(ValueJsonConverter<StudyProblem>))]
[JsonRefusal("It holds code. Make it with StudyProblem.Of.")]
public sealed record StudyProblem
{
    private readonly Func<IOptimizer, Budget, RunOptions, CancellationToken, RunResult> _minimize;
    private readonly Action<IOptimizer, Budget> _start;

    private StudyProblem(string name, Func<IOptimizer, Budget, RunOptions, CancellationToken, RunResult> minimize, Action<IOptimizer, Budget> start) =>
        (Name, _minimize, _start) = (name, minimize, start);

    /// <summary>The name in tables and file names. The default is the problem's own.</summary>
    public string Name { get; init; }

    /// <summary>The true front, in the objectives' own units and signs. The default, null, takes the best of all runs instead.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? ReferenceFront { get; init; }

    /// <summary>
    /// The hypervolume's reference point in the objectives' own units and signs, in which the hypervolume is then given. The default,
    /// null, measures it on the normalised objectives up to 1.1.
    /// </summary>
    public IReadOnlyList<double>? ReferencePoint { get; init; }

    /// <summary>
    /// Any text that changes when the problem does, so that a folder with another problem's runs is refused. The default, null, uses
    /// the scores of a few fixed solutions; a noisy problem must set it.
    /// </summary>
    public string? Fingerprint { get; init; }

    /// <summary>The problem's objectives.</summary>
    public IReadOnlyList<Objective> Objectives { get; private init; } = [];

    /// <summary>The problem's own name, its objectives and a digest of its bounds: what tells it from another without evaluating it.</summary>
    public string Outline { get; private init; } = "";

    internal bool IsThreadSafe { get; private init; }

    /// <summary>Any problem, for a study.</summary>
    public static StudyProblem Of<TSolution>(IProblem<TSolution> problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return new StudyProblem(
            problem.Name,
            (optimizer, budget, options, cancellation) => optimizer.Minimize(problem, budget, options, null, cancellation),
            (optimizer, budget) => optimizer.AskAndTell(problem, budget))
        {
            Objectives = [.. problem.Objectives],
            Outline = $"{problem.Name}: {string.Join(", ", problem.Objectives.Select(each => (each.IsMaximized ? "maximum " : "") + each.Name))}"
                + (problem is IRealProblem<TSolution> real ? $"; {real.Bounds.Count} variables ({Digest(real.Bounds.SelectMany(each => new[] { each.Lower, each.Upper }))})" : ""),
            IsThreadSafe = problem.IsThreadSafe,
        };
    }

    internal RunResult Minimize(IOptimizer optimizer, Budget budget, RunOptions options, CancellationToken cancellation) => _minimize(optimizer, budget, options, cancellation);

    /// <summary>Throws what a run would throw at its start, without evaluating anything.</summary>
    internal void TryStart(IOptimizer optimizer, Budget budget) => _start(optimizer, budget);

    internal void Check()
    {
        IEnumerable<IReadOnlyList<double>> points = [.. ReferenceFront ?? [], .. ReferencePoint is null ? [] : new[] { ReferencePoint }];
        if (ReferenceFront is { Count: 0 } || points.Any(point => point.Count != Objectives.Count || !point.All(double.IsFinite)))
            throw new ArgumentException($"The reference front or point of {UserText.Quote(Name)} does not fit. Give {Objectives.Count} finite values for each point.");
    }

    internal string TakeFingerprint()
    {
        if (Fingerprint is not null)
            return Fingerprint;
        var probe = new Probe();
        Minimize(probe, Budget.Iterations(1), new RunOptions { Threads = 1, OnFailure = FailurePolicy.Discard }, default);
        return Digest(probe.Best.SelectMany(sample => (double[])[.. sample.Costs, sample.Violation]));
    }

    // Rounded, since the last digits may differ between machines.
    private static string Digest(IEnumerable<double> numbers) =>
        Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join(' ', numbers.Select(value => FormattableString.Invariant($"{value:G9}"))))), 0, 6);

    /// <summary>Scores a few solutions that depend only on the seed.</summary>
    private sealed class Probe : IOptimizer, ISearch
    {
        private const int SampleCount = 8;

        private Candidate[] _samples = [];

        public IEnumerable<Candidate> Best => _samples;

        public ISearch Start(SearchContext context)
        {
            _samples = [.. Enumerable.Range(0, SampleCount).Select(_ => context.RealSpace?.Sample(context.Random) ?? context.Operators?.Create(context.Random) ?? context.CreateWalkStart())];
            return this;
        }

        public IReadOnlyList<Candidate> Propose() => _samples;

        public void Observe(IReadOnlyList<Candidate> batch)
        {
        }
    }
}
