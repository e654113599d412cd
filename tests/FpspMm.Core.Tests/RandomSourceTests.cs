namespace FpspMm.Core.Tests;

public class RandomSourceTests
{
    [Test]
    public void A_seed_gives_the_stream_of_xoshiro256_plus_plus()
    {
        // Worked out apart from the library, in arbitrary-precision integers.
        var random = new RandomSource(1);
        Assert.That(new[] { random.NextBits(), random.NextBits(), random.NextBits() },
            Is.EqualTo(new ulong[] { 14971601782005023387, 13781649495232077965, 1847458086238483744 }));
    }

    [SeededProperty]
    public void Fill_gives_what_single_draws_give(long seed, byte count)
    {
        RandomSource filled = new(seed), single = new(seed);
        var values = new double[count];
        filled.Fill(values);
        Assert.That(values.Append(filled.NextDouble()), Is.EqualTo(Enumerable.Range(0, count + 1).Select(_ => single.NextDouble()).ToArray()));
    }

    [Test]
    public void Shuffles_are_uniform()
    {
        var random = new RandomSource(3);
        var counts = Enumerable.Range(0, 60_000).Select(_ =>
        {
            var letters = "abc".ToCharArray();
            random.Shuffle(letters.AsSpan());
            return new string(letters);
        }).GroupBy(order => order).Select(group => group.Count()).ToArray();
        Assert.That(counts, Has.Length.EqualTo(6).And.All.InRange(9_600, 10_400));
    }

    [Test]
    public void Forks_differ_from_each_other_and_from_their_parent()
    {
        var parent = new RandomSource(5);
        RandomSource[] streams = [parent.Fork(), parent.Fork(), parent];
        Assert.That(streams.SelectMany(stream => Enumerable.Range(0, 100).Select(_ => stream.NextBits())).ToArray(), Is.Unique);
    }
}
