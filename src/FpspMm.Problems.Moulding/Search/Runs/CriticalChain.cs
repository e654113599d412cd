namespace FpspMm.Problems.Moulding;

/// <summary>The accepted places that decide when a job ends: each job, back through whichever resource it waited for.</summary>
internal sealed class CriticalChain(Layout layout, Retimer times)
{
    private readonly int[] _places = new int[layout.Steps.Length];
    private int _length;

    public int Any(RandomSource random) => _places[random.Next(_length)];

    public void TraceMachine(int machine) => Trace(layout.PlacesOf(machine) is [.., var last] ? last : layout.Steps.Length - 1);

    private void Trace(int place)
    {
        _length = 0;
        while (true)
        {
            _places[_length++] = place;
            var step = layout.Steps[place];
            var (resource, rank) = times.WaitsForMould[place] ? (step.Mould, layout.RankOnMould[place]) : (step.Machine, layout.RankOnMachine[place]);
            if (rank == 0)
                return;
            place = layout.PlacesOf(resource)[rank - 1];
        }
    }
}
