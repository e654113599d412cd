namespace FpspMm.Orleans;

/// <summary>Chooses what to report of several failed attempts.</summary>
internal static class Causes
{
    /// <summary>The later cause, unless it only says that time ran out, as the last of many attempts often does.</summary>
    public static Exception? MoreTelling(Exception? earlier, Exception? later) =>
        later is null or TimeoutException ? earlier ?? later : later;
}
