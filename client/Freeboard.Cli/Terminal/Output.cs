using System.CommandLine;
using System.Text.Json;
using Freeboard.Contracts;
using Freeboard.Extremes.Cautions;
using Spectre.Console;

namespace Freeboard.Cli.Terminal;

/// <summary>Answers go to standard output, as tables or as JSON; everything else goes to standard error.</summary>
internal static class Output
{
    private const int WidthWhenPiped = 200;

    public static Option<bool> Json { get; } = new("--json") { Description = "Print only JSON.", Recursive = true };

    /// <summary>Writes the answer as JSON if that was asked for, and otherwise lets <paramref name="print"/> show it.</summary>
    public static void Answer<T>(ParseResult parsed, T answer, Action<T> print)
    {
        if (!parsed.GetValue(Json))
        {
            print(answer);
            return;
        }

        using var output = Console.OpenStandardOutput();
        JsonSerializer.Serialize(output, answer, FreeboardJson.Options);
        output.WriteByte((byte)'\n');
    }

    public static void Cautions(IEnumerable<Caution> cautions)
    {
        foreach (var (code, message) in cautions)
        {
            Line($"Caution ({code}): {message}");
        }
    }

    public static void Line(string text = "") => Console.Out.WriteLine(Printable(text));

    public static void Message(string text) => Console.Error.WriteLine(Printable(text));

    /// <summary>A heading that starts with <c>&gt;</c> marks a right-aligned column.</summary>
    public static void Table(IEnumerable<string> headings, IEnumerable<IEnumerable<string>> rows)
    {
        var table = new Table().Border(TableBorder.Simple);
        foreach (var heading in headings)
        {
            var column = new TableColumn(new Text(Printable(heading.TrimStart('>')), new Style(decoration: Decoration.Bold)));
            table.AddColumn(heading.StartsWith('>') ? column.RightAligned() : column);
        }

        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => new Text(Printable(cell))));
        }

        if (Console.IsOutputRedirected)
        {
            AnsiConsole.Profile.Width = WidthWhenPiped;
        }

        AnsiConsole.Write(table);
    }

    /// <summary>Runs work under a progress bar on a terminal. The work reports its share done, from 0 to 1.</summary>
    public static async Task<T> WithProgressAsync<T>(string description, Func<Action<double>, Task<T>> work)
    {
        if (Console.IsErrorRedirected)
        {
            return await work(_ => { });
        }

        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
        return await console
            .Progress()
            .AutoClear(true)
            .StartAsync(context =>
            {
                var bar = context.AddTask(Markup.Escape(Printable(description)), maxValue: 1);
                return work(share => bar.Value = share);
            });
    }

    /// <summary>Users' text must not reach the terminal as escape sequences.</summary>
    private static string Printable(string text) =>
        string.Concat(text.Select(character => char.IsControl(character) && character != '\n' ? ' ' : character));
}
