using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// What the rules on operations and on ends make of a board. The timer notes each lot that it times, and the rules are asked only
/// once a move is timed to its end, and only about what it has changed.
/// </summary>
internal sealed class Ledger
{
    private const double MostShrinking = 64;

    private readonly Board _board;
    private readonly int _width;
    private RuleValues _accepted;
    private RuleValues _largest;

    public Ledger(Terrain terrain, Board board, Rulebook rules)
    {
        var asker = new Asker(rules, terrain.Clock);
        _board = board;
        _width = rules.Width;
        Lots = rules.OnOperations.Length > 0 ? new Account<OperationFacts>(board.Capacity, _width, asker.AskOfOperation) : null;
        Jobs = rules.OnOrders.Length > 0 ? new Account<EndFacts>(terrain.Shop.JobCount, _width, asker.AskOfEnd) : null;
    }

    /// <summary>By the lot's number; null without a rule on operations.</summary>
    public Account<OperationFacts>? Lots { get; }

    /// <summary>By the job's number; null without a rule on ends.</summary>
    public Account<EndFacts>? Jobs { get; }

    public void Clear()
    {
        Lots?.Clear();
        Jobs?.Clear();
        _accepted = _largest = default;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void NoteLot(in Lot lot, in LotTimes times, FuzzyNumber setup, FuzzyNumber setupEnd)
    {
        ref readonly var previous = ref _board[lot.Previous];
        Lots?.Note(lot.Id, new OperationFacts
        {
            End = times.End,
            SetupEnd = setupEnd,
            Setup = setup,
            Pieces = times.Pieces,
            Job = lot.Job,
            Machine = lot.Machine,
            Mould = lot.Mould,
            PreviousEnd = _board.TimesOf(previous).End,
            PreviousJob = _board.IsHead(lot.Previous) ? -1 : previous.Job,
            PreviousMould = previous.Mould,
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void NoteEnd(int job, FuzzyNumber end) => Jobs?.Note(job, new EndFacts(end, job));

    /// <summary>The rules' values for the board as it stands.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RuleValues Sums()
    {
        foreach (var id in _board.Removed)
            Lots?.Remove(id);
        var sums = _accepted;
        Lots?.AddChanges(sums);
        Jobs?.AddChanges(sums);
        if (!HasShrunk(sums))
            return sums;
        sums = default;
        Lots?.AddAll(sums);
        Jobs?.AddAll(sums);
        return sums;
    }

    /// <summary>Called before the board keeps the move.</summary>
    public void Keep()
    {
        _accepted = Sums();
        var isRecounted = HasShrunk(_accepted);
        for (var slot = 0; slot < _width; slot++)
            _largest[slot] = Math.Max(isRecounted ? 0 : _largest[slot], Math.Abs(_accepted[slot]));
        Lots?.Keep();
        Jobs?.Keep();
    }

    public void Undo()
    {
        Lots?.Undo();
        Jobs?.Undo();
    }

    /// <summary>A sum that is kept by differences still has the rounding of when it was large, and a limit that is kept must give 0.</summary>
    private bool HasShrunk(in RuleValues sums)
    {
        for (var slot = 0; slot < _width; slot++)
        {
            if (Math.Abs(sums[slot]) * MostShrinking < _largest[slot])
                return true;
        }
        return false;
    }
}
