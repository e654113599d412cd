namespace FpspMm;

/// <summary>A table for a report.</summary>
public interface ITable
{
    /// <summary>The title.</summary>
    string Title { get; }

    /// <summary>The columns' names.</summary>
    IReadOnlyList<string> Header { get; }

    /// <summary>The cells: text and numbers.</summary>
    IReadOnlyList<IReadOnlyList<object>> Rows { get; }

    /// <summary>Sentences that stand below it.</summary>
    IReadOnlyList<string> Notes { get; }
}
