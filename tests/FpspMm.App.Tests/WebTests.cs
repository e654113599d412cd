using System.Net;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Logging;

namespace FpspMm.App.Tests;

public class WebTests
{
    private WebApplication _app;
    private HttpClient _client;

    [OneTimeSetUp]
    public async Task StartHost()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        _app = builder.Build();
        _app.MapPost("/solve", (MouldingInstance plant) => plant.Solve(Budget.Evaluations(500)));
        _app.MapPost("/options", (SolveOptions options) => options.Optimizer.Name);
        await _app.StartAsync();
        _client = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = new Uri(_app.Urls.Single()) };
    }

    [OneTimeTearDown]
    public async Task StopHost()
    {
        _client.Dispose();
        await _app.DisposeAsync();
    }

    [TestCase("plant")]
    [TestCase("100x10x30")]
    public async Task A_posted_plant_is_answered_with_its_result_file(string name)
    {
        var plant = MouldingInstance.Load(Places.SampleInstance(name));

        using var response = await Post("/solve", await File.ReadAllTextAsync(Places.SampleInstance(name)));

        Assert.That(response.StatusCode, Is.EqualTo(HttpStatusCode.OK));
        var answer = MouldingResult.Parse(await response.Content.ReadAsStringAsync(), plant);
        Assert.That(answer.Recommended.Operations, Is.EqualTo(plant.Solve(Budget.Evaluations(500)).Recommended.Operations));
    }

    [TestCase("/solve", "{}")]
    [TestCase("/solve", "[1]")]
    [TestCase("/solve", "null")]
    [TestCase("/solve", """{"format":""")]
    [TestCase("/solve", """{"format":"fpspmm-instance","version":2,"jobs":[{"id":"A","mould":"none","batch":-1}]}""")]
    [TestCase("/solve", """{"makespanLowerBound":1,"jobs":null}""")]
    [TestCase("/options", """{"optimizer":"nsga2","setupRate":-1}""")]
    public async Task Bad_input_is_a_400(string path, string json)
    {
        using var response = await Post(path, json);

        Assert.That(response.StatusCode, Is.EqualTo(HttpStatusCode.BadRequest));
    }

    [Test]
    public void The_exception_behind_it_carries_every_fault()
    {
        var json = Samples.Plant.ToJson().Replace("\"batch\":", "\"batch\":-", StringComparison.Ordinal);
        var expected = Assert.Throws<InvalidInputException>(() => MouldingInstance.Parse(json));

        var error = Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<MouldingInstance>(json));

        Assert.That(error.Message, Is.EqualTo(expected.Message));
        Assert.That(((InvalidInputException)error.InnerException).Faults, Has.Count.EqualTo(Samples.Plant.Jobs.Count));
    }

    private Task<HttpResponseMessage> Post(string path, string json) => _client.PostAsync(path, new StringContent(json, Encoding.UTF8, "application/json"));
}
