namespace FpspMm.Packages.Tests;

public class FSharpTests
{
    // They compiled against 1.0.0, and F# chooses among overloads by rules of its own. One script holds all, as each takes seconds to start.
    private const string OldCalls = """
        let choiceOf name options = variables.Choice(name, options)
        let mixedOf names = Problem.Mixed(variables, names)
        let oldCalls () =
            let box = [| struct (0.0, 1.0) |]
            Problem.Real(box, objectives, fun x -> failwith "never") |> ignore
            Problem.Real(box, [], fun (x: float[]) -> [| x[0] |]) |> ignore
            Problem.Real(box, null, fun (x: float[]) -> [| x[0] |]) |> ignore
            variables.Choice("array", [| 1; 2 |]) |> ignore
            Nsga2().Minimize(can, budget, null, cancellationToken = CancellationToken.None)
        """;

    private const string ArrayLiterals = """
        open FpspMm
        open FpspMm.Optimizers
        open FpspMm.Reports

        let problem = Problem.Real([| struct (0.0, 4.0) |], [| Objective.Minimize "a"; Objective.Minimize "b" |])
        let run = Nsga2().AskAndTell(problem, Budget.Evaluations 3L)
        let trials = run.Ask()
        trials[0].Tell([| 1.0; 2.0 |])
        trials[1].Tell([| 0.0; 0.0 |], violation = 0.5)
        let scores = [| 2.0; 1.0 |]
        trials[2].Tell scores
        let result = run.Stop()
        printfn "front %A" [ for point in result.Points -> List.ofSeq point ]
        printfn "%b %A %A" (Pareto.Dominates([| 1.0 |], [| 2.0 |])) (Ranking.Descending [| 1.0; 2.0 |]) (problem.Decode [| 3.0 |])
        printfn "adds %b" (ParetoArchive().WouldAdd([| 1.0 |], 0.0))
        let withHistory = Nsga2().Minimize(Problem.Real([| struct (0.0, 1.0) |], fun (x: float[]) -> [| x[0] |]), Budget.Evaluations 5L, RunOptions(KeepHistory = true))
        printfn "plotly %b" (Report("a").With([ Charts.Front result; Charts.Convergence(withHistory, withHistory) ]).ToHtml().Contains "Plotly, Inc.")

        let others (space: RealSpace) (aim: Aim) (card: Scorecard) =
            space.At [| 1.0 |] |> ignore
            aim.Cost [| 1.0 |] |> ignore
            problem.EvaluatePosition([| 1.0 |], card)
        let toldAsInferred (trial: Trial<float[]>) point = trial.Tell(point)
        let comparedAsInferred point = Pareto.Dominates(point, point)
        """;

    [Test]
    public void A_project_with_reports_builds_without_warnings_and_passes_array_literals()
    {
        using var user = new NewUser();
        user.Output("dotnet", "new", "console", "--language", "F#", "--output", "app", "--no-restore");
        user.Output("dotnet", "add", "app", "package", "FpspMm.Reports");
        File.WriteAllText(user["app/Program.fs"], ArrayLiterals);

        user.Output("dotnet", "build", "app", "-warnaserror");
        var output = user.Output("dotnet", "run", "--no-build", "--project", "app");

        Assert.That(output, Does.Contain("front [[1.0; 2.0]; [2.0; 1.0]]").And.Contain("true [|1; 0|] [|3.0|]").And.Contain("adds true").And.Contain("plotly true"));
        Assert.That(File.ReadAllText(user["app/obj/project.assets.json"]), Does.Not.Contain("Plotly.NET"));
    }

    [Test]
    public void The_script_finds_the_optima_of_its_three_problems()
    {
        using var user = new NewUser();
        var script = File.ReadAllText(Places.InRepository("samples/notebooks/own-problem.fsx"));
        File.WriteAllText(user["own-problem.fsx"], $"#i \"\"\"nuget: {NewUser.Feed}\"\"\"\n{script}\n{OldCalls}");

        var output = user.Output("dotnet", "fsi", "--warnaserror", "own-problem.fsx");

        Assert.That(output, Does.Contain("bowl: x = 3.0").And.Contain("can: radius 10, height 20").And.Contain("sheet: steel, 0.1 thick"));
    }
}
