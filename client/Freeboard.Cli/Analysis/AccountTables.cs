using Freeboard.Cli.Terminal;
using Freeboard.Extremes.Accounts;
using Freeboard.Formats;

namespace Freeboard.Cli.Analysis;

internal static class AccountTables
{
    public static void Print(FitAccount account)
    {
        Output.Line();
        foreach (var (topic, text) in account.Statements)
        {
            Output.Line($"{topic}: {text}");
        }

        if (AccountWording.Levels(account) is (var headings, [_, ..] rows))
        {
            Output.Table(headings, rows);
        }

        if (AccountWording.Donors(account) is (var titles, [_, ..] donors))
        {
            Output.Table(titles, donors);
        }

        if (account.Values.Count > 0)
        {
            Output.Table(
                ["Year", $">Value{AccountWording.In(account.Unit)}", "Treated as", "Why"],
                account.Values.Select(value =>
                    new[]
                    {
                        AccountWording.Year(value),
                        AccountWording.Value(value),
                        AccountWording.Treatment(value),
                        value.Reason ?? "",
                    }
                )
            );
        }
    }
}
