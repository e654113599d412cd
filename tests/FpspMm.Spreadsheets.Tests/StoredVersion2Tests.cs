namespace FpspMm.Spreadsheets.Tests;

/// <summary>The workbook of tests/Fixtures/version-2, which the tool wrote and which never changes.</summary>
public class StoredVersion2Tests
{
    [Test]
    public void The_stored_workbook_opens_whole()
    {
        var written = MouldingInstance.Load(Places.InRepository("tests/Fixtures/people-and-lots.instance.json"));

        var import = Spreadsheet.Read(Places.InRepository("tests/Fixtures/version-2/instance.xlsx"), new() { Strict = true });

        Assert.That(import.Instance.ToJson(), Is.EqualTo(written.ToJson()));
        Assert.That(import.Notes, Has.None.Contains("Ignored"));
    }
}
