namespace FpspMm.Core.Tests;

public class MovePickerTests
{
    private sealed class Counted(long work = 0, double gain = 0) : IMove
    {
        public static readonly ThreadLocal<Counted> Last = new();

        public int Tries { get; private set; }

        public long Work => work;

        public double Gain { get; set; } = gain;

        public bool Try(RandomSource random, double limit)
        {
            Tries++;
            Last.Value = this;
            return true;
        }
    }

    private static void Walk(MovePicker picker, int moves, long seed = 1)
    {
        var random = new RandomSource(seed);
        for (var move = 0; move < moves; move++)
        {
            picker.Try(random, 0);
            picker.AddWork(Counted.Last.Value.Work);
            picker.Reward(Counted.Last.Value.Gain);
        }
    }

    [SeededProperty(MaxTest = 50)]
    public void Fixed_weights_draw_as_from_a_bag_with_so_many_of_each(int seed, byte[] weights)
    {
        (double Weight, IMove Move)[] kinds = [.. weights.Append((byte)1).Append((byte)0).Select(weight => ((double)weight, (IMove)new Counted(work: weight, gain: 1)))];
        IMove[] bag = [.. kinds.SelectMany(kind => Enumerable.Repeat(kind.Move, (int)kind.Weight))];
        var picker = new MovePicker(kinds) { Adapts = false };

        for (var draw = 0; draw < 100; draw++)
        {
            Walk(picker, 1, seed + draw);
            Assert.That(Counted.Last.Value, Is.SameAs(bag[new RandomSource(seed + draw).Next(bag.Length)]));
        }
    }

    [Test]
    public void Kinds_that_pay_alike_for_their_work_share_it_by_their_weights()
    {
        var cheap = new Counted(work: 0, gain: 1);
        var dear = new Counted(work: 99, gain: -100);

        Walk(new MovePicker([(1, cheap), (3, dear)]), 200_000);

        Assert.That(100.0 * dear.Tries / cheap.Tries, Is.EqualTo(3).Within(10).Percent);
    }

    [Test]
    public void The_kind_that_pays_is_favoured_until_another_does()
    {
        var early = new Counted(gain: 1);
        var late = new Counted();
        var picker = new MovePicker([(1, early), (1, late)]);

        Walk(picker, 20_000);
        var chanceAtFirst = picker.ChanceOf(1);
        (early.Gain, late.Gain) = (0, 0.1);
        Walk(picker, 40_000);

        Assert.That(chanceAtFirst, Is.InRange(0.05, 0.2));
        Assert.That(picker.ChanceOf(1), Is.InRange(0.8, 0.95));
    }

    [Test]
    public void What_is_learnt_goes_with_the_notes_and_not_with_the_picker()
    {
        (double, IMove)[] kinds = [(1, new Counted(gain: 1)), (1, new Counted())];
        var first = new MovePicker(kinds);
        var second = new MovePicker(kinds);
        var notes = new double[7];

        for (var walk = 0; walk < 200; walk++)
        {
            first.Start(notes);
            Walk(first, 10, walk);
        }
        first.Start(default);
        second.Start(notes);

        Assert.That(first.ChanceOf(0), Is.EqualTo(0.5));
        Assert.That(second.ChanceOf(0), Is.GreaterThan(0.8));
    }

    [Test]
    public void Weights_that_allow_no_draw_and_a_card_without_room_are_refused()
    {
        Assert.That(() => new MovePicker([(0, new Counted())]), Throws.ArgumentException.With.Message.Contains("above 0"));
        Assert.That(() => new MovePicker([(double.NaN, new Counted())]), Throws.InstanceOf<ArgumentException>().With.Message.Contains("weight is NaN"));
        Assert.That(() => { _ = new Scorecard(new double[1]); }, Throws.InstanceOf<ArgumentException>().With.Message.Contains("one more for the violation"));
    }
}
