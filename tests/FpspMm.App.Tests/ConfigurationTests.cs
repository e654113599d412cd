using System.Collections;
using System.ComponentModel;
using System.Text;
using Microsoft.Extensions.Configuration;

namespace FpspMm.App.Tests;

public class ConfigurationTests
{
    private static IEnumerable<Type> Optimizers() => Samples.PublicTypes.Where(type => type.IsClass && type.IsAssignableTo(typeof(IOptimizer)));

    [Test]
    public void Every_optimizer_binds_from_its_name_in_any_case([ValueSource(nameof(Optimizers))] Type type)
    {
        var expected = (IOptimizer)Activator.CreateInstance(type);

        Assert.That(Bind<SolveOptions>($$"""{"Optimizer": "{{expected.Name.ToUpperInvariant()}}"}""").Optimizer, Is.EqualTo(expected));
    }

    [Test]
    public void An_unknown_name_fails_with_the_nearest()
    {
        var error = Assert.Throws<InvalidOperationException>(() => Bind<SolveOptions>("""{"Optimizer": "nsga22"}"""));

        Assert.That(error.Message, Does.Contain("'Optimizer'"));
        Assert.That(error.InnerException.Message, Is.EqualTo("There is no optimizer 'nsga22'. Did you mean 'nsga2'?"));
    }

    [Test]
    public void An_optimizer_s_settings_bind_to_its_own_type_and_fail_on_the_interface()
    {
        const string Settings = """{"Name": "nsga2", "PopulationSize": 8, "Variation": {"CrossoverIndex": 3}}""";

        Assert.That(Bind<Nsga2>(Settings), Is.EqualTo(new Nsga2 { PopulationSize = 8, Variation = new() { CrossoverIndex = 3 } }));
        Assert.That(() => Bind<SolveOptions>($$"""{"Optimizer": {{Settings}}}"""), Throws.InvalidOperationException.With.Message.Contains("IOptimizer"));
    }

    [Test]
    public void Nested_options_bind_and_a_blank_is_the_default()
    {
        var options = Bind<ReplanOptions>("""{"Pinned": ["A"], "Solving": {"Optimizer": "de", "Checkpoint": "run.checkpoint"}}""");

        Assert.That(options.Pinned, Has.Exactly(1).EqualTo("A"));
        Assert.That(options.Solving.Optimizer, Is.EqualTo(new AdaptiveDe()));
        Assert.That(options.Solving.Checkpoint, Is.EqualTo(new Checkpoint("run.checkpoint")));
        Assert.That(Bind<SolveOptions>("""{"Optimizer": "", "Checkpoint": ""}"""), Has.Property("Optimizer").Null.And.Property("Checkpoint").Null);
        Assert.That(Bind<RunOptions>("""{"Checkpoint": {"Path": "a", "VerifiesProblem": false}}""").Checkpoint, Is.EqualTo(new Checkpoint("a") { VerifiesProblem = false }));
    }

    [Test]
    public void Every_option_binds_from_a_text_a_list_or_a_section_but_for_those_that_the_manual_names()
    {
        Type[] sections = [.. Samples.PublicTypes.Where(type => type.Name.EndsWith("Options", StringComparison.Ordinal)), .. Optimizers(), typeof(Checkpoint), typeof(Variation)];

        var unbound =
            from property in sections.SelectMany(section => section.GetProperties())
            let type = property.PropertyType
            where property.CanWrite && !sections.Contains(type) && !type.IsAssignableTo(typeof(IEnumerable))
            where !TypeDescriptor.GetConverter(type).CanConvertFrom(typeof(string))
            select property.Name;

        Assert.That(string.Join(' ', unbound.Distinct().Order()), Is.EqualTo("Logger News OnFailedSave Progress SpreadPercent"));
    }

    private static T Bind<T>(string json) => new ConfigurationBuilder().AddJsonStream(new MemoryStream(Encoding.UTF8.GetBytes(json))).Build().Get<T>();
}
