namespace FpspMm.Core.Tests;

public class WalkerCheckTests
{
    public enum Flaw
    {
        None,
        WrongScore,
        NoConstraint,
        NoUndo,
        NoUndoOfGivenUp,
        SharedSnapshot,
        SharedStart,
        OldState,
        SpoiltSolution,
    }

    /// <summary>Maximises a sum of digits, whose first may be at most 4.</summary>
    private sealed class Digits(Flaw flaw) : IWalkableProblem<int[]>, IWorkingCopy<int[]>, IMove
    {
        private int[] _digits;
        private (int Place, int Digit)? _undo;
        private int _turn;

        public IReadOnlyList<Objective> Objectives { get; } = [Objective.Maximize("sum")];

        public int[] Create(RandomSource random) => [random.Next(10), 1, 2, 3, 4, 5, 6];

        public void Evaluate(int[] solution, Scorecard card)
        {
            card[0] = solution.Sum(digit => digit >= 0 ? digit : throw new ArgumentException("A digit is negative."));
            card.RequireAtMost(solution[0], 4);
        }

        public IWalker<int[]> CreateWalker()
        {
            var copy = new Digits(flaw);
            return new MoveWalker<int[]>(Objectives, copy, [(1, copy)]);
        }

        public void Load(int[] solution, Aim aim)
        {
            _digits = flaw == Flaw.SharedStart ? solution : [.. solution];
            _turn = flaw == Flaw.OldState ? _turn : 0;
        }

        public bool Try(RandomSource random, double limit)
        {
            var place = _turn++ % _digits.Length;
            _undo = (place, _digits[place]);
            _digits[place] = flaw == Flaw.SpoiltSolution ? -1 : random.Next(10);
            var givesUp = double.IsFinite(limit);
            _undo = givesUp && flaw == Flaw.NoUndoOfGivenUp ? null : _undo;
            return !givesUp;
        }

        public void Score(Scorecard card)
        {
            card[0] = _digits.Sum() + (flaw == Flaw.WrongScore && _digits[3] == 9 ? 0.001 : 0);
            card.RequireAtMost(flaw == Flaw.NoConstraint ? 0 : _digits[0], 4);
        }

        public void Keep() => _undo = null;

        public void Undo()
        {
            if (_undo is var (place, digit) && flaw != Flaw.NoUndo)
                _digits[place] = digit;
        }

        public int[] Snapshot() => flaw == Flaw.SharedSnapshot ? _digits : [.. _digits];
    }

    [Test]
    public void A_sound_walker_passes() => Assert.That(new WalkerCheck().Run(new Digits(Flaw.None)), Is.InRange(1000, 2000));

    [TestCase(Flaw.WrongScore, @"Move scored \(sum \d+\.001.*but Evaluate gives \(sum \d+[,)]")]
    [TestCase(Flaw.NoConstraint, @"but Evaluate gives \(sum \d+, violation \d\)")]
    [TestCase(Flaw.NoUndo, "Let Reject undo all")]
    [TestCase(Flaw.NoUndoOfGivenUp, "Let Reject undo all")]
    [TestCase(Flaw.SharedSnapshot, "Let Snapshot make a deep copy")]
    [TestCase(Flaw.SharedStart, "Let Start make a deep copy")]
    [TestCase(Flaw.OldState, "Let Start reset all")]
    [TestCase(Flaw.SpoiltSolution, "spoilt the solution: A digit is negative")]
    public void A_flaw_is_named_with_its_place_and_its_mend(Flaw flaw, string message) => Assert.That(
        () => new WalkerCheck().Run(new Digits(flaw)),
        Throws.InvalidOperationException.With.Message.Match(@"^The walker of Digits, in walk \d of seed 1, at move \d+: .*" + message));
}
