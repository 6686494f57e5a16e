using System.Text;
using Freeboard.Contracts.Alerts;
using Freeboard.Contracts.Portfolios;

namespace Freeboard.Grains.Alerts;

/// <summary>An alert's message in plain words.</summary>
internal static class AlertWording
{
    private const int MaxLines = 50;

    /// <returns>Null if the message has nothing to report.</returns>
    public static string? Headline(AlertMessage message)
    {
        int Count(Tolerance now) => message.Crossings.Count(crossing => crossing.Now == now);
        string?[] parts =
        [
            Counted(message.Floods.Count, "a recorded value passed the capacity of {0}", "asset"),
            Counted(Count(Tolerance.Over), "{0} went over the tolerable risk", "asset"),
            Counted(Count(Tolerance.Unassessed), "{0} over the tolerable risk can no longer be assessed", "asset"),
            Counted(Count(Tolerance.Within) + Count(Tolerance.Removed), "{0} stopped being over the tolerable risk", "asset"),
            Counted(message.Approvals.Count, "{0} lapsed", "approval"),
            Counted(message.SyncFailures.Count, "{0} cannot be brought up to date", "site"),
        ];
        var told = string.Join("; ", parts.OfType<string>());
        return told.Length == 0 ? null : $"Portfolio {message.Portfolio}: {told}.";
    }

    /// <summary>The body of an email.</summary>
    public static string Letter(AlertMessage message)
    {
        var letter = new StringBuilder(message.Text).Append('\n');
        void Section(string title, IEnumerable<string> lines)
        {
            if (lines.ToList() is [_, ..] all)
            {
                letter.Append('\n').Append(title).Append('\n');
                letter.AppendJoin("", all.Take(MaxLines).Select(line => $"- {line}\n"));
                letter.Append(
                    all.Count > MaxLines ? $"The dashboard's page of alerts lists {all.Count - MaxLines:N0} more.\n" : ""
                );
            }
        }

        Section("Capacities that were passed:", message.Floods.Select(Of));
        var limit = message.TolerableRisk is { } risk ? $" of {Percent(risk)} a year" : "";
        Section($"Assets and the tolerable risk{limit}:", message.Crossings.Select(Of));
        Section("Approvals that lapsed:", message.Approvals.Select(Of));
        Section("Sites that cannot be brought up to date:", message.SyncFailures.Select(Of));
        return letter.Append("\nThis is message ").Append(message.Id).Append(" from Freeboard.\n").ToString();
    }

    private static string? Counted(int count, string phrase, string noun) =>
        count == 0 ? null : phrase.Replace("{0}", count == 1 ? $"1 {noun}" : $"{count:N0} {noun}s", StringComparison.Ordinal);

    private static string Of(FloodAlert flood) =>
        $"{Named(flood.Asset, flood.Name)}: {Amount(flood.Value, flood.Unit)} at site {flood.Site} ({flood.When}) "
        + $"passed its capacity of {Amount(flood.Capacity, flood.Unit)}.";

    private static string Of(LimitAlert crossing) =>
        Named(crossing.Asset, crossing.Name)
        + crossing.Now switch
        {
            Tolerance.Over => $" is over it, at {Percent(crossing.AnnualProbability!.Value)} a year.",
            Tolerance.Within => $" is within it again, at {Percent(crossing.AnnualProbability!.Value)} a year.",
            Tolerance.Unassessed => " can no longer be assessed. That does not mean that it is safe.",
            _ => " has left the portfolio, or the limit was lifted.",
        };

    private static string Of(SiteAlert site) => $"{Named(site.Site, site.Name)}: {site.Reason}";

    private static string Named(string id, string? name) => name is null ? id : $"{name} ({id})";

    /// <summary>Three digits, where reports have two, because a risk that has just crossed a limit is close to it.</summary>
    private static string Percent(double probability) => $"{100 * probability:G3}%";

    /// <summary>A height keeps its decimals however large it is, because a flood may pass a crest by a few centimetres.</summary>
    private static string Amount(double value, string? unit)
    {
        var number = Math.Abs(value) switch
        {
            >= 10 when unit is "m" or "ft" => $"{value:N2}",
            >= 1000 => $"{value:N0}",
            _ => $"{value:G4}",
        };
        return $"{number} {unit}".TrimEnd();
    }
}
