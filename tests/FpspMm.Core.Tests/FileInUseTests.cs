namespace FpspMm.Core.Tests;

/// <summary>What each system throws for a file that is held, played without that system and without waiting.</summary>
public class FileInUseTests
{
    private const bool Windows = true;
    private const bool Unix = false;

    private static IEnumerable<TestCaseData> Held =>
    [
        new(Windows, new IOException("sharing violation", unchecked((int)0x80070020))),
        new(Windows, new IOException("lock violation", unchecked((int)0x80070021))),
        new(Windows, new UnauthorizedAccessException("access denied on replacing")),
        new(Unix, new IOException("EWOULDBLOCK", 11)),
        new(Unix, new IOException("EBUSY", 16)),
    ];

    private static IEnumerable<TestCaseData> NotHeld =>
    [
        new(Windows, new IOException("disk full", unchecked((int)0x80070070))),
        new(Unix, new IOException("ENOSPC", 28)),
        new(Unix, new UnauthorizedAccessException("EACCES")),
    ];

    [TestCaseSource(nameof(Held))]
    public void A_file_that_is_let_go_is_written(bool isWindows, Exception error)
    {
        var pauses = new List<int>();
        var isWritten = false;

        FileInUse.Retry(() => isWritten = pauses.Count == 2 ? true : throw error, pauses.Add, isWindows);

        Assert.That(isWritten);
        Assert.That(pauses, Is.EqualTo(new[] { 50, 100 }));
    }

    [TestCaseSource(nameof(Held))]
    public void A_file_that_stays_held_is_named_as_in_use(bool isWindows, Exception error)
    {
        var pauses = new List<int>();

        var failure = Assert.Throws<IOException>(() => FileInUse.Retry(() => throw error, pauses.Add, isWindows));

        Assert.That(failure.Message, Does.StartWith("it is in use by another program"));
        Assert.That(failure.InnerException, Is.SameAs(error));
        Assert.That(pauses.Sum(), Is.EqualTo(1550));
    }

    [TestCaseSource(nameof(NotHeld))]
    public void Another_failure_is_not_waited_for(bool isWindows, Exception error) => Assert.That(
        () => FileInUse.Retry(() => throw error, _ => Assert.Fail("It paused."), isWindows),
        Throws.Exception.SameAs(error));
}
