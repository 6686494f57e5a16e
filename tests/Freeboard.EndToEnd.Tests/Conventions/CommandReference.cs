using System.CommandLine;

namespace Freeboard.EndToEnd.Tests.Conventions;

/// <summary>Writes the manual's page of commands from the tool's own definitions.</summary>
internal static class CommandReference
{
    private const string Introduction = """
        # Commands

        Every command prints a table, or only JSON with `--json`. Messages and progress go to standard error. The exit
        code is 0 for success, 2 for bad input and 1 otherwise. `--from 2030 --years 50` means 2030 to 2079.

        This page is written from the tool's own definitions; [CONTRIBUTING.md](../CONTRIBUTING.md) says how.

        """;

    /// <summary>An option that this many commands share is explained once.</summary>
    private const int Common = 4;

    public static string Of(RootCommand root)
    {
        var commands = root.Subcommands.SelectMany(command => Leaves(command, "")).ToList();
        var common = commands
            .SelectMany(each => each.Command.Options)
            .GroupBy(Row)
            .Where(same => same.Count() >= Common)
            .Select(same => same.Key)
            .ToList();
        var sections = commands.Select(each =>
        {
            var own = each.Command.Options.Where(option => !common.Contains(Row(option))).ToList();
            var shared = each.Command.Options.Except(own).Select(option => $"`{option.Name}`").ToList();
            var arguments = each.Command.Arguments.Select(argument =>
                argument.HasDefaultValue ? $" [{argument.Name}]" : $" {argument.Name.ToUpperInvariant()}"
            );
            var also = shared.Count > 0 ? $" Takes {string.Join(", ", shared)}." : "";
            return "### "
                + $"`{each.Name}{string.Concat(arguments)}`\n{each.Command.Description}{also}\n{Table([.. own.Select(Row)])}";
        });
        return $"{Introduction}\n## Shared options\n{Table(common)}\n## Each command\n\n{string.Join('\n', sections)}";
    }

    /// <summary>Each command with its arguments, and each of its options.</summary>
    public static IEnumerable<string> Facts(string page) =>
        from section in page.Split("\n### ").Skip(1)
        let quoted = section.Split('`').Where((_, index) => index % 2 == 1).ToList()
        from name in quoted.Where((name, index) => index == 0 || name.StartsWith("--", StringComparison.Ordinal))
        select $"{quoted[0]}: {name}";

    private static IEnumerable<(string Name, Command Command)> Leaves(Command command, string prefix) =>
        command.Subcommands.Count == 0
            ? [(prefix + command.Name, command)]
            : command.Subcommands.SelectMany(child => Leaves(child, $"{prefix}{command.Name} "));

    private static string Row(Option option) =>
        $"| `{option.Name}` | {option.Description?.Replace("|", "\\|", StringComparison.Ordinal)} |\n";

    private static string Table(List<string> rows) =>
        rows.Count == 0 ? "" : $"\n| Option | Meaning |\n|---|---|\n{string.Concat(rows)}";
}
