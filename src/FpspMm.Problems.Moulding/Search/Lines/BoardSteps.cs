using System.Runtime.InteropServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Converts between steps, where maintenance follows a lot, and a <see cref="Board"/>, where it comes before one.</summary>
internal sealed class BoardSteps(Terrain terrain, Board board)
{
    private readonly Shop _shop = terrain.Shop;
    private readonly int[] _latestOn = new int[terrain.Shop.ResourceCount];
    private readonly List<Step> _steps = new(board.Capacity);

    /// <summary>The lots are numbered in the steps' order.</summary>
    public void Fill(ReadOnlySpan<Step> steps, bool keepsMaintenance)
    {
        board.Clear(terrain.Clock);
        Array.Fill(_latestOn, -1);
        for (var place = 0; place < steps.Length; place++)
        {
            var step = steps[place];
            var id = board.Add(step.Job, Array.IndexOf(_shop.EveryToolingOf[step.Job], _shop.ToolingOf(step)), _shop.Lots.PiecesOf(step));
            board.PutAfter(board[step.Machine].Previous, id);
            if (keepsMaintenance || board.IsRunning(id))
            {
                board.Edit(id).MachineCare = CareBefore(steps, step, step.Machine);
                board.Edit(id).MouldCare = CareBefore(steps, step, step.Mould);
            }
            _latestOn[step.Machine] = _latestOn[step.Mould] = place;
        }
    }

    /// <summary>Valid until the next call.</summary>
    public ReadOnlySpan<Step> Read(ReadOnlySpan<int> order)
    {
        CollectionsMarshal.SetCount(_steps, order.Length);
        var steps = CollectionsMarshal.AsSpan(_steps);
        Array.Fill(_latestOn, -1);
        for (var place = 0; place < order.Length; place++)
        {
            ref readonly var lot = ref board[order[place]];
            ref var times = ref board.TimesOf(lot);
            steps[place] = _shop.Lots.Sized(new Step(lot.Job, lot.Machine, lot.Mould), times.Pieces);
            if (times.MaintainsMachine)
                AskBefore(steps, place, lot.Machine, board.TimesOf(lot.Previous).MachineAge);
            if (times.MaintainsMould)
                AskBefore(steps, place, lot.Mould, board.TimesOf(lot.MouldPrevious).MouldAge);
            _latestOn[lot.Machine] = _latestOn[lot.Mould] = place;
        }
        return steps;
    }

    private Care CareBefore(ReadOnlySpan<Step> steps, Step step, int resource)
    {
        var asking = _latestOn[resource] < 0 ? step : steps[_latestOn[resource]];
        var flag = _latestOn[resource] < 0 ? Step.First : Step.After;
        return (asking.FlagsOf(resource) & flag) != 0 ? Care.Maintain : Care.Skip;
    }

    private void AskBefore(Span<Step> steps, int place, int resource, FuzzyNumber age)
    {
        if (_shop.WearOf[resource].Maintains(age, isPlanned: false))
            return;
        if (_latestOn[resource] < 0)
            steps[place].FlagsOf(resource) |= Step.First;
        else
            steps[_latestOn[resource]].FlagsOf(resource) |= Step.After;
    }
}
