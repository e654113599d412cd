namespace FpspMm.Packages.Tests;

public class FSharpTests
{
    [Test]
    public void The_script_finds_the_optima_of_its_three_problems()
    {
        using var user = new NewUser();
        var script = File.ReadAllText(Places.InRepository("samples/notebooks/own-problem.fsx"));
        File.WriteAllText(user["own-problem.fsx"], $"#i \"\"\"nuget: {NewUser.Feed}\"\"\"\n{script}");

        var output = user.Output("dotnet", "fsi", "--warnaserror", "own-problem.fsx");

        Assert.That(output, Does.Contain("bowl: x = 3.0").And.Contain("can: radius 10, height 20").And.Contain("sheet: steel, 0.1 thick"));
    }
}
