using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Lets a board's pinned lots wait for their starts, and notes when they begin: the twin of <see cref="TiedTimer"/>.</summary>
internal sealed class PinnedStarts
{
    private readonly Shop _shop;
    private readonly OpenClock _clock;
    private readonly HeldLines _held;
    private readonly FuzzyNumber[] _shares;

    // By job, on the open clock: the release that its first lot needed, and about what that will be.
    private readonly double[] _releases;
    private readonly double[] _roughReleases;

    // By the slot of a lot's times.
    private Note[] _notes;

    public PinnedStarts(Terrain terrain, HeldLines held, Board board, FuzzyNumber[] shares)
    {
        _shop = terrain.Shop;
        _clock = terrain.Clock;
        _held = held;
        _shares = shares;
        _releases = new double[_shop.JobCount];
        _roughReleases = [.. _shop.ToolingsOf.Select((toolings, job) => _clock.FromWall(held.StartOf(job)) - _shop.Rules.SetupTimes[toolings[0].Mould].Likely)];
        _notes = new Note[2 * board.Capacity];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Concerns(int job) => _held.Concerned[job];

    public double RoughReleaseOf(int job) => _roughReleases[job];

    /// <summary>When a lot's set-up and production start, as it was last timed.</summary>
    public (double Setup, double Production) StartsOf(in Lot lot) => Concerns(lot.Job) ? _notes[lot.Slot].Starts : default;

    /// <summary>Takes a lot that was timed before as its job's first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PassFirst(in Lot lot)
    {
        if (Concerns(lot.Job))
            _releases[lot.Job] = _notes[lot.Slot].Release;
    }

    /// <summary>Notes a lot that is about to be timed, and returns the release that its job needs.</summary>
    public double ReleaseFor(in Lot lot, bool isFirst, FuzzyNumber ready, FuzzyNumber setup, FuzzyNumber duration)
    {
        var tooling = _shop.EveryToolingOf[lot.Job][lot.Choice];
        var setupNeeds = tooling.SetupNeeds.For(setup);
        var runNeeds = tooling.RunNeeds.For(duration);
        var release = isFirst ? 0 : _releases[lot.Job];
        var starts = StartsFrom(FuzzyNumber.Max(ready, release), lot, setup, setupNeeds, runNeeds);
        if (isFirst && _held.AwaitedBy(lot.Job, lot.Machine, lot.Mould) is { Pin.Start: { } start } hold && Lateness.IsLate(start, starts.Production))
        {
            release = _clock.FromWall(hold.JustInTime(_shop.Calendars.Of(lot.Machine, lot.Mould, setupNeeds), setup.Likely));
            starts = StartsFrom(FuzzyNumber.Max(ready, release), lot, setup, setupNeeds, runNeeds);
        }
        if (lot.Slot >= _notes.Length)
            Array.Resize(ref _notes, 2 * lot.Slot);
        _notes[lot.Slot] = new Note(release, starts);
        return release;
    }

    private (double Setup, double Production) StartsFrom(FuzzyNumber ready, in Lot lot, FuzzyNumber setup, Needs setupNeeds, Needs runNeeds)
    {
        var served = _clock.ToWall(setupNeeds.WaitFor(_shares, ready).Likely);
        var setUp = _shop.Calendars.Of(lot.Machine, lot.Mould, setupNeeds).Work(served, setup.Likely);
        var staffed = _clock.ToWall(runNeeds.WaitFor(_shares, 0).Likely);
        var start = _shop.Calendars.Of(lot.Machine, lot.Mould, runNeeds).Work(FuzzyNumber.Max(setUp.End, staffed), 0).Start.Likely;
        return (setup.Worst == 0 ? start : setUp.Start.Likely, start);
    }

    private readonly record struct Note(double Release, (double Setup, double Production) Starts);
}
