using System.CommandLine;
using Freeboard.Cli.Terminal;
using Freeboard.Extremes;
using Freeboard.Gateway.Access;
using Spectre.Console;

namespace Freeboard.Cli.Service;

internal static class LoginCommands
{
    public static Command Login() =>
        ServerClient.Attach(
            new Command("login", "Read a key or token from standard input, check it, and keep it for this server."),
            async (parsed, server) =>
            {
                var key = (
                    Console.IsInputRedirected ? Console.ReadLine() : AnsiConsole.Prompt(new TextPrompt<string>("Key:").Secret())
                )?.Trim();
                using var signedIn = new ServerClient(
                    server.Server,
                    key is { Length: > 0 } ? key : throw new InvalidInputException("key", "No key was given.")
                );
                var caller = await signedIn.GetAsync<Caller>(Address.Of("me"));
                SavedKeys.Save(server.Server, key);
                Output.Answer(parsed, caller, _ =>
                    Output.Line($"Signed in to {server.Server} as {caller.Name}, a {Names.Of(caller.Role)}.")
                );
            }
        );

    public static Command Logout() =>
        ServerClient.Attach(new Command("logout", "Forget the key that is kept for this server."), (_, server) =>
        {
            SavedKeys.Save(server.Server, null);
            return Task.CompletedTask;
        });
}
