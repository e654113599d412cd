using System.Runtime.CompilerServices;
using Spectre.Console;

namespace FpspMm.Cli;

/// <summary>A progress bar on standard error, if that is a terminal.</summary>
internal static class ProgressBar
{
    /// <summary>Does the work, giving it a way to report a fraction and a status, or null if nobody is watching.</summary>
    public static T Show<T>(string status, Func<Action<double, string>?, T> work) => Console.IsErrorRedirected ? work(null) : ShowOnTerminal(status, work);

    // Apart, so that a script's run never loads the drawing code.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T ShowOnTerminal<T>(string status, Func<Action<double, string>?, T> work)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes });
        return console.Progress()
            .AutoClear(true)
            .Columns(new ProgressBarColumn(), new PercentageColumn(), new TaskDescriptionColumn())
            .Start(context =>
            {
                var task = context.AddTask(status, maxValue: 1);
                return work((fraction, text) => (task.Value, task.Description) = (fraction, Markup.Escape(UserText.Printable(text))));
            });
    }
}
