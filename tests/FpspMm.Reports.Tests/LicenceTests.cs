namespace FpspMm.Reports.Tests;

public class LicenceTests
{
    [Test]
    public void A_page_with_plotly_carries_its_licence_and_notices_and_points_to_no_missing_file()
    {
        using var folder = new TemporaryFolder();
        Charts.Front("front", ["a", "b"], [("run", [[1, 2]])]).Save(folder["page.html"]);
        var page = File.ReadAllText(folder["page.html"]);
        string[] notices =
        [
            "Plotly, Inc.",
            "Permission is hereby granted, free of charge",
            "THE SOFTWARE IS PROVIDED \"AS IS\"",
            "ieee754. BSD-3-Clause License",
        ];

        Assert.That(notices.Where(notice => !page.Contains(notice)), Is.Empty);
        Assert.That(page.IndexOf("LICENSE.txt", StringComparison.Ordinal), Is.Negative);
    }
}
