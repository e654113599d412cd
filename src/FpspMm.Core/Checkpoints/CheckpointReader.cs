namespace FpspMm;

/// <summary>Reads what <see cref="CheckpointWriter"/> wrote: first the loop's state, then, once the search has started, its memory.</summary>
internal sealed class CheckpointReader
{
    private const int MostParallelism = 1 << 16;

    private readonly string _path;
    private readonly UntypedProblem _problem;
    private readonly List<Candidate> _candidates = [];
    private readonly (ulong, ulong, ulong, ulong) _random;
    private readonly SavedStore[] _stores;

    public CheckpointReader(string path, UntypedProblem problem, Dictionary<string, string> identity)
    {
        (_path, _problem) = (path, problem);
        using var reader = CheckpointEnvelope.Open(path);
        try
        {
            RunIdentity.Compare(path, reader.ReadList(() => (reader.ReadString(), reader.ReadString())), identity);
            State = ReadState(reader);
            _random = (reader.ReadUInt64(), reader.ReadUInt64(), reader.ReadUInt64(), reader.ReadUInt64());
            _stores = reader.ReadList(() => new SavedStore(path, reader.ReadString(), reader.ReadNumbers(), ReadCandidates(reader)));
        }
        catch (InvalidDataException error)
        {
            throw AnotherProblem(error.Message);
        }
        catch (Exception error) when (ErrorOrigin.IsMisreading(error))
        {
            throw CheckpointEnvelope.Damaged(path);
        }
    }

    public RunState State { get; }

    public void Restore(SearchContext context, Leeway leeway)
    {
        // The leeway's store comes first, so archives are filled at its level.
        _candidates.ForEach(candidate => candidate.Leeway = leeway);
        context.Random.State = _random;
        context.Memory.Restore(_stores);
    }

    /// <summary>Names and bounds may be alike where the functions differ, so the best saved solution in each objective is evaluated again.</summary>
    public void VerifyProblem(bool wholeFront)
    {
        var usable = _candidates.FindAll(candidate => candidate.IsScored && !candidate.HasFailed);
        // Scores that the user gave may have been measured elsewhere. A repeat of such a solution may have them too.
        var trustedCount = _stores.Where(store => store.Name == RunState.TrustedStartsStore).SelectMany(store => store.Numbers).FirstOrDefault();
        foreach (var trusted in State.WarmStarts.Take((int)trustedCount).Where(start => start.IsScored))
            usable.RemoveAll(candidate => candidate.Scores.AsSpan().SequenceEqual(trusted.Scores));
        var ends = _problem.Objectives.Select((_, i) => usable.MinBy(candidate => (candidate.Violation, candidate.Costs[i]))).OfType<Candidate>().Distinct();
        foreach (var saved in wholeFront ? Ranking.NonDominated(usable) : ends)
        {
            var scores = new double[_problem.Objectives.Length + 1];
            _problem.Evaluate(saved, new Scorecard(scores));
            double[] expected = [.. _problem.ObjectivesOf(saved), saved.Violation];
            static string Text(double[] all) => UserText.Numbers(all[..^1]) + (all[^1] == 0 ? "" : $" with violation {UserText.Number(all[^1])}");
            if (!scores.Zip(expected).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-9 * Math.Max(1, Math.Abs(pair.Second))))
            {
                throw AnotherProblem(
                    $"A solution that scored {Text(expected)} now scores {Text(scores)}. If the problem is noisy, turn Checkpoint.VerifiesProblem off."
                    + (_problem.CanWalk ? " If it has not changed, check that its walker scores as Evaluate does." : ""));
            }
        }
    }

    private static RunProgress ReadProgress(BinaryReader reader) =>
        new(reader.ReadInt64(), reader.ReadInt64(), TimeSpan.FromTicks(reader.ReadInt64()), reader.ReadDouble(), reader.ReadList(reader.ReadNumbers));

    private InvalidInputException AnotherProblem(string evidence) =>
        new(_path, $"the checkpoint is from another problem. {evidence} Choose another file, or delete it to start afresh.");

    private RunState ReadState(BinaryReader reader)
    {
        var state = new RunState
        {
            Iterations = reader.ReadInt64(),
            Evaluations = reader.ReadInt64(),
            FailedEvaluations = reader.ReadInt64(),
            EvaluationsAtIterationStart = reader.ReadInt64(),
            EarlierTime = TimeSpan.FromTicks(reader.ReadInt64()),
            IdleIterations = reader.ReadInt32(),
            Parallelism = reader.ReadInt32(),
            Progress = reader.ReadDouble(),
            AreWalksDue = reader.ReadBoolean(),
            WarmStarts = ReadCandidates(reader),
        };
        var (hasBatch, batch) = (reader.ReadBoolean(), ReadCandidates(reader));
        state.Batch = hasBatch ? batch : null;
        state.History.AddRange(reader.ReadList(() => ReadProgress(reader)));
        return state is { Iterations: >= 0, Evaluations: >= 0, Parallelism: >= 1 and <= MostParallelism, Progress: >= 0 and <= 1, EarlierTime.Days: >= 0 and < 36_500 }
            ? state
            : throw new FormatException();
    }

    private Candidate[] ReadCandidates(BinaryReader reader) => reader.ReadList(() =>
    {
        var number = reader.Read7BitEncodedInt();
        if (number == _candidates.Count)
            _candidates.Add(ReadNewCandidate(reader));
        return _candidates.ElementAtOrDefault(number) ?? throw new FormatException();
    });

    private Candidate ReadNewCandidate(BinaryReader reader)
    {
        var (position, scores) = (reader.ReadNumbers(), reader.ReadNumbers());
        var solution = reader.ReadBoolean() ? _problem.ReadSolution(reader) : null;
        var isPlaced = position.Length == 0 ? solution is not null : position.Length == _problem.RealSpace?.Dimension && Array.TrueForAll(position, double.IsFinite);
        var areScoresWhole = scores.Length == 0 || (scores.Length == _problem.Objectives.Length + 1 && Array.TrueForAll(scores[..^1], double.IsFinite) && scores[^1] >= 0);
        if (!isPlaced || !areScoresWhole)
            throw new FormatException();
        // Version 1 bred mixed variables by their own operators under any settings, and so stored no vector for them.
        if (position.Length == 0 && solution is not null && _problem.RealSpace?.Kinds?.Contains(VariableKind.OrderKey) == false)
            position = _problem.PositionOf(solution);
        var candidate = new Candidate(position.Length == 0 ? null : position, solution);
        if (scores.Length > 0)
            candidate.Scores = scores;
        return candidate;
    }
}
