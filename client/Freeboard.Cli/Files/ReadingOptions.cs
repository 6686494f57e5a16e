using System.CommandLine;
using Freeboard.Formats;

namespace Freeboard.Cli.Files;

/// <summary>The flags that say how to read a file, shared by every command that reads one.</summary>
internal sealed class ReadingOptions
{
    private readonly Dictionary<string, Option<string>> flags = ReadOptionNames.All.ToDictionary(
        option => option.Name,
        option => new Option<string>($"--{option.Name}") { Description = option.Description }
    );

    public void AddTo(Command command)
    {
        foreach (var flag in flags.Values)
        {
            command.Add(flag);
        }
    }

    public ReadOptions Read(ParseResult parsed) => ReadOptionNames.Parse(name => parsed.GetValue(flags[name]));

    /// <summary>The flags that were given, under the names that the API takes.</summary>
    public IEnumerable<KeyValuePair<string, string?>> Given(ParseResult parsed) =>
        flags.Select(flag => KeyValuePair.Create(flag.Key, parsed.GetValue(flag.Value))).Where(flag => flag.Value is not null);
}
