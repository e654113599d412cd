using System.Collections.Concurrent;
using PuppeteerSharp;

namespace FpspMm.Reports.Tests;

/// <summary>Opens pages in headless Chromium with no network, and fails a test whose page complains or asks for anything.</summary>
public abstract class BrowserFixture
{
    private readonly ConcurrentQueue<string> _complaints = new();
    private IBrowser _browser;

    [OneTimeSetUp]
    public async Task Launch() => _browser = await Puppeteer.LaunchAsync(new LaunchOptions
    {
        ExecutablePath = Places.Program("chromium", "chromium-browser", "google-chrome", "chrome"),
        DefaultViewport = new ViewPortOptions { Width = 1300, Height = 900 },
        Timeout = 120_000,
        // Chromium refuses to run as root with its sandbox.
        Args = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic", "--use-angle=swiftshader", "--enable-unsafe-swiftshader", .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>()],
    });

    [OneTimeTearDown]
    public async Task Close()
    {
        if (_browser is not null)
            await _browser.DisposeAsync();
    }

    [SetUp]
    public void ForgetComplaints() => _complaints.Clear();

    [TearDown]
    public void CheckComplaints() => Assert.That(_complaints, Is.Empty);

    protected async Task<IPage> Open(Action<string> save)
    {
        using var folder = new TemporaryFolder();
        save(folder["page.html"]);
        var page = await _browser.NewPageAsync();
        page.DefaultTimeout = page.DefaultNavigationTimeout = 120_000;
        await page.SetOfflineModeAsync(true);
        page.PageError += (_, error) => _complaints.Enqueue(error.Message);
        page.Console += (_, line) => Complain(line.Message.Type == ConsoleType.Error, line.Message.Text);
        page.Request += (_, asked) => Complain(asked.Request.Url.Split(':')[0] is not ("file" or "data" or "blob" or "about"), asked.Request.Url);
        await page.GoToAsync(new Uri(folder["page.html"]).AbsoluteUri);
        // FPSPMM_SCREENSHOTS names a folder for a picture of every page, for looking them over.
        if (Environment.GetEnvironmentVariable("FPSPMM_SCREENSHOTS") is { Length: > 0 } pictures)
            await page.ScreenshotAsync(Path.Combine(pictures, TestContext.CurrentContext.Test.MethodName + ".png"), new ScreenshotOptions { FullPage = true });
        return page;
    }

    protected static Task<string[]> Texts(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string[]>("selector => [...document.querySelectorAll(selector)].map(each => each.textContent)", selector);

    private void Complain(bool isWrong, string text)
    {
        if (isWrong)
            _complaints.Enqueue(text);
    }
}
