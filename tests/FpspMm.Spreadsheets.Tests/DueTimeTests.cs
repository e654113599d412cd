namespace FpspMm.Spreadsheets.Tests;

[Parallelizable(ParallelScope.All)]
public class DueTimeTests
{
    private const string Header = "job,mould,qty,press,unit time,release,due\n";

    [TestCase("2027-03-02", 41)]
    [TestCase("Tue 2 Mar 2027", 41)]
    [TestCase("20270302", 41)]
    [TestCase("2027-03-02 09:00", 33)]
    [TestCase("2027-03-02 00:00", 24)]
    [TestCase("2027-03-02 24:00", 48)]
    [TestCase("24 h", 24)]
    public void Only_a_due_date_without_a_time_takes_the_due_time(string due, double hours)
    {
        var options = Tables.Dated with { DueTime = TimeSpan.FromHours(17), NumbersAreDates = true };

        var job = Tables.Read($"{Header}A,F,1,M,1,2027-03-02,{due}", options).Instance.Jobs[0];

        Assert.That((job.Release.Likely, job.Due), Is.EqualTo((24, hours)));
    }

    [TestCase("End of the day", 48)]
    [TestCase("24:00", 48)]
    [TestCase("2 pm", 38)]
    [TestCase("start of day", 24)]
    public void The_settings_give_the_due_time_and_a_saved_workbook_keeps_what_it_led_to(string setting, double hours)
    {
        using var folder = new TemporaryFolder();
        var plant = Tables.ReadSheets(("Jobs", $"{Header}A,F,1,M,1,,2027-03-02"), ("Settings", $"Setting,Value\nDue time,{setting}")).Instance;

        plant.SaveWorkbook(folder["a.xlsx"]);

        Assert.That(plant.Jobs[0].Due, Is.EqualTo(hours));
        Assert.That(Spreadsheet.Read(folder["a.xlsx"]).Instance.Jobs[0].Due, Is.EqualTo(hours));
    }

    [Test]
    public void Without_the_setting_a_note_says_that_the_day_s_start_is_meant()
    {
        var (plant, notes) = Tables.Read($"{Header}A,F,1,M,1,,2027-03-02", Tables.Dated);

        Assert.That(plant.Jobs[0].Due, Is.EqualTo(24));
        Assert.That(notes, Has.One.Contains("--due-time"));
    }

    [Test]
    public void What_is_no_time_of_day_is_refused()
    {
        var fault = Tables.FaultOf(() => Tables.ReadSheets(("Jobs", $"{Header}A,F,1,M,1,,"), ("Settings", "Setting,Value\nDue time,late")));

        Assert.That(fault, Does.Contain("sheet 'Settings', row 2, column 'Value': 'late' is no time of day"));
        Assert.That(() => new SpreadsheetOptions { DueTime = TimeSpan.FromHours(25) }, Throws.TypeOf<ArgumentOutOfRangeException>());
    }
}
