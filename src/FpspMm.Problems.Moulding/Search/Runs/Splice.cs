using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Moves any number of steps within the draft at once. Places are those from before the splice.</summary>
internal sealed class Splice(Draft draft)
{
    private readonly (int Before, Step Step)[] _arrivals = new (int, Step)[draft.Steps.Length];
    private readonly int[] _departures = new int[draft.Steps.Length];
    private readonly Step[] _old = new Step[draft.Steps.Length];
    private int _count;

    /// <summary>Steps that arrive before the same place keep the order in which they were added.</summary>
    public void Add(int from, int before, Step step)
    {
        int arrival = _count, departure = _count++;
        for (; arrival > 0 && _arrivals[arrival - 1].Before > before; arrival--)
            _arrivals[arrival] = _arrivals[arrival - 1];
        for (; departure > 0 && _departures[departure - 1] > from; departure--)
            _departures[departure] = _departures[departure - 1];
        (_arrivals[arrival], _departures[departure]) = ((before, step), from);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply()
    {
        int first = Math.Min(_arrivals[0].Before, _departures[0]), end = Math.Max(_arrivals[_count - 1].Before, _departures[_count - 1] + 1);
        var range = draft.Rearrange(first, end - 1);
        range.CopyTo(_old.AsSpan(first));
        for (int read = first, written = 0, arrival = 0, departure = 0; arrival < _count || departure < _count;)
        {
            var arrives = departure == _count || (arrival < _count && _arrivals[arrival].Before <= _departures[departure]);
            var next = arrives ? _arrivals[arrival].Before : _departures[departure++];
            _old.AsSpan(read, next - read).CopyTo(range[written..]);
            (written, read) = (written + next - read, arrives ? next : next + 1);
            if (arrives)
                range[written++] = _arrivals[arrival++].Step;
        }
        _count = 0;
    }
}
