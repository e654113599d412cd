using System.Text.Json;
using System.Text.Json.Serialization;

namespace FpspMm.Core.Tests;

public partial class AssignmentTests
{
    private const string Json = """{"speed":60.5,"teeth":[3,3],"on":false,"day":"Monday","metal":"steel","order":["b","a"]}""";

    [Test]
    public void Assignments_with_the_same_names_and_values_are_equal()
    {
        Assignment[] all = [Example(60), Example(60), Example(61), Example(60, first: "a"), Example(60, name: "pace")];

        Assert.That(all.Select(each => each.Equals((object)all[0])), Is.EqualTo(new[] { true, true, false, false, false }));
        Assert.That(all.ToHashSet(), Has.Count.EqualTo(4));
    }

    [Test]
    public void It_is_listed_in_order_and_read_by_name()
    {
        var example = Example(60);

        Assert.That(example.Select(pair => pair.Key), Is.EqualTo(new[] { "speed", "teeth", "on", "day", "metal", "order" }));
        Assert.That(example.Select(pair => pair.Value), Is.EqualTo(new object[] { 60.0, new[] { 3, 3 }, false, DayOfWeek.Monday, "steel", new[] { "b", "a" } }));
        Assert.That((example["metal"], example.ContainsKey("on"), example.ContainsKey("off")), Is.EqualTo(("steel", true, false)));
        Assert.That(() => example["sped"], Throws.TypeOf<KeyNotFoundException>().With.Message.Contains("'sped'. The names are 'speed, teeth"));
    }

    [Test]
    public void Json_holds_names_and_values_with_or_without_reflection()
    {
        Assert.That(JsonSerializer.Serialize(Example(60.5)), Is.EqualTo(Json));
        Assert.That(JsonSerializer.Serialize(Example(60.5), Generated.Default.Assignment), Is.EqualTo(Json));
    }

    [Test]
    public void Json_holds_options_of_other_kinds()
    {
        var variables = new Variables();
        variables.Choice("record", new Metal("tin", 7.3));
        variables.Choice("tuple", (1, "a"));
        variables.Choice("limit", double.PositiveInfinity, 1);
        variables.Choice("type", typeof(int));
        variables.Choice("none", null, "some");

        Assert.That(
            JsonSerializer.Serialize(new Assignment(variables)),
            Is.EqualTo("""{"record":{"Name":"tin","Density":7.3},"tuple":[1,"a"],"limit":"Infinity","type":"System.Int32","none":null}"""));
    }

    [Test]
    public void Setting_a_permutation_does_not_compare_each_item_with_each()
    {
        var comparisons = 0;
        Counted[] items = [.. Enumerable.Range(0, 1000).Select(id => new Counted(id, () => comparisons++))];
        Counted[] reversed = [.. Enumerable.Reverse(items)];
        var variables = new Variables();
        var order = variables.Permutation("order", items);

        var changed = new Assignment(variables).With(order, reversed);

        Assert.That(comparisons, Is.LessThan(5 * items.Length));
        Assert.That(changed.Get(order), Is.EqualTo(reversed));
    }

    [Test]
    public void A_refused_declaration_leaves_its_name_free_and_null_may_be_an_item()
    {
        var variables = new Variables();
        Assert.That(() => variables.Reals("x", 0, 0, 1), Throws.ArgumentException.With.Message.Contains("'x' has a count of 0"));

        var order = variables.Permutation("x", ["a", null]);

        Assert.That(new Assignment(variables).With(order, [null, "a"]).Get(order), Is.EqualTo(new[] { null, "a" }));
    }

    private static Assignment Example(double speed, string first = "b", string name = "speed")
    {
        var variables = new Variables();
        var real = variables.Real(name, 0, 100);
        variables.Integers("teeth", 2, 3, 9);
        variables.Binary("on");
        variables.Choice("day", DayOfWeek.Monday, DayOfWeek.Friday);
        variables.Choice("metal", "steel", "gold");
        var order = variables.Permutation("order", ["a", "b"]);
        return new Assignment(variables).With(real, speed).With(order, first == "a" ? ["a", "b"] : ["b", "a"]);
    }

    private sealed record Metal(string Name, double Density);

    private sealed class Counted(int id, Action onCompare)
    {
        public override bool Equals(object obj)
        {
            onCompare();
            return ReferenceEquals(this, obj);
        }

        public override int GetHashCode() => id;
    }

    [JsonSerializable(typeof(Assignment))]
    private sealed partial class Generated : JsonSerializerContext;
}
