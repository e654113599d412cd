namespace FpspMm.Problems.Moulding;

/// <summary>A copy of the accepted steps that a move edits. It tracks the range that differs, so that timing and undoing touch no more.</summary>
internal sealed class Draft(Layout layout)
{
    private int _end;

    public Step[] Steps { get; } = new Step[layout.Steps.Length];

    /// <summary>The first place that may differ; past the last if none does.</summary>
    public int FirstChange { get; private set; }

    public bool IsChanged => FirstChange < _end;

    /// <summary>Whether a step changed its place or its resources, so that the layout needs indexing again.</summary>
    public bool IsRearranged { get; private set; }

    public void Reset()
    {
        (FirstChange, _end) = (0, Steps.Length);
        Undo();
    }

    public void Undo() => Settle(from: layout.Steps, to: Steps);

    public void Keep() => Settle(from: Steps, to: layout.Steps);

    /// <summary>A step, for changing its maintenance.</summary>
    public ref Step Edit(int place)
    {
        (FirstChange, _end) = (Math.Min(FirstChange, place), Math.Max(_end, place + 1));
        return ref Steps[place];
    }

    /// <summary>A range of steps, for changing in any way.</summary>
    public Span<Step> Rearrange(int first, int last)
    {
        (FirstChange, _end, IsRearranged) = (Math.Min(FirstChange, first), Math.Max(_end, last + 1), true);
        return Steps.AsSpan(first, last - first + 1);
    }

    /// <summary>Takes the step at one place out, and puts another in so that it stands at a second place.</summary>
    public void Shift(int from, int to, Step step)
    {
        var range = Rearrange(Math.Min(from, to), Math.Max(from, to));
        if (from < to)
            range[1..].CopyTo(range);
        else
            range[..^1].CopyTo(range[1..]);
        Steps[to] = step;
    }

    private void Settle(Step[] from, Step[] to)
    {
        if (IsChanged)
            from.AsSpan(FirstChange.._end).CopyTo(to.AsSpan(FirstChange));
        (FirstChange, _end, IsRearranged) = (Steps.Length, 0, false);
    }
}
