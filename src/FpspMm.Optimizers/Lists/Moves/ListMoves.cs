namespace FpspMm.Optimizers;

/// <summary>The kinds of move on lists, with their shares of the work while all pay alike.</summary>
internal static class ListMoves
{
    public static (double Weight, IMove Move)[] For(ListDraft draft)
    {
        var isOrdered = draft.Problem.OrderMatters;
        var places = new PlacePicker(draft);
        var exchanger = new StretchExchanger(draft, places);
        var inserter = new Inserter(draft);
        return
        [
            (2, new RelocateStretch(draft.Lists, places, exchanger)),
            (2, new SwapStretches(draft.Lists, places, exchanger)),
            (isOrdered ? 1 : 0, new ReverseStretch(draft.Lists, places, exchanger)),
            (draft.Lists.Count > 1 ? 1 : 0, new SwapListTails(draft.Lists, places, exchanger)),
            (3, new RuinAndRecreate(draft, places, inserter, meanRemoved: 4)),
            (9, new RuinAndRecreate(draft, places, inserter, meanRemoved: 10)),
        ];
    }
}
