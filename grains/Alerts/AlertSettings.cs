using Freeboard.Contracts;
using Freeboard.Contracts.Alerts;
using MimeKit;

namespace Freeboard.Grains.Alerts;

/// <summary>The operator's settings for sending alerts.</summary>
/// <param name="Hosts">
/// The hosts that webhooks may call, each with or without a port. A host without a port allows any port.
/// </param>
/// <param name="MailServer">Such as <c>smtp://user:password@mail.example.org:587</c>.</param>
/// <param name="Sender">The address that emails come from.</param>
internal sealed record AlertSettings(IReadOnlyList<string> Hosts, Uri? MailServer, MailboxAddress? Sender)
{
    public const string HostsVariable = "FREEBOARD_ALERT_HOSTS";
    public const string ServerVariable = "FREEBOARD_SMTP_URL";
    public const string SenderVariable = "FREEBOARD_SMTP_FROM";

    /// <exception cref="Storage.StartupException">A variable is set, but cannot be used.</exception>
    public static AlertSettings FromEnvironment()
    {
        static string Read(string name) => Environment.GetEnvironmentVariable(name)?.Trim() ?? "";

        var hosts = Read(HostsVariable).Split([',', ' ', ';'], StringSplitOptions.RemoveEmptyEntries);
        if (Array.Find(hosts, host => host.Contains('/', StringComparison.Ordinal)) is { } address)
        {
            throw new Storage.StartupException(
                $"{HostsVariable} lists hosts, such as hooks.example.org. '{address}' is not one."
            );
        }

        if (Read(ServerVariable) is not [_, ..] text)
        {
            return new AlertSettings(hosts, null, null);
        }

        if (!Uri.TryCreate(text, UriKind.Absolute, out var server) || server.Scheme is not ("smtp" or "smtps"))
        {
            throw new Storage.StartupException($"{ServerVariable} must look like smtp://user:password@mail.example.org:587.");
        }

        return MailboxAddress.TryParse(Read(SenderVariable), out var sender)
            ? new AlertSettings(hosts, server, sender)
            : throw new Storage.StartupException(
                $"With {ServerVariable}, set {SenderVariable} to the address that alerts come from."
            );
    }

    /// <summary>
    /// Checks an alert's address. This runs when the alert is added and again before each message, because the operator may
    /// change the list of hosts.
    /// </summary>
    /// <exception cref="RefusedException">Nothing may be sent to this address.</exception>
    public void Check(AlertRequest request)
    {
        RequireField.That(request.Webhook is null != request.Email is null, "webhook", "or email must be given, and not both");
        RequireField.That(request.Kinds is not [], "kinds", "must name at least one kind of alert");
        TextRules.CheckText(request.Webhook, "webhook");
        TextRules.CheckText(request.Email, "email");
        if (request.Webhook is { } webhook)
        {
            CheckWebhook(webhook);
        }
        else
        {
            CheckEmail(request.Email!);
        }
    }

    private void CheckWebhook(string webhook)
    {
        if (
            !Uri.TryCreate(webhook, UriKind.Absolute, out var address)
            || address is not { Scheme: "http" or "https", UserInfo: "" }
        )
        {
            throw RefusedException.Invalid(
                "webhook",
                "A webhook's address starts with https:// or http://, and has no password."
            );
        }

        string[] spellings =
        [
            address.Host,
            address.IdnHost,
            $"{address.Host}:{address.Port}",
            $"{address.IdnHost}:{address.Port}",
        ];
        if (!Hosts.Intersect(spellings, StringComparer.OrdinalIgnoreCase).Any())
        {
            throw RefusedException.Invalid(
                "webhook",
                $"This service may not call {address.Host}. Whoever runs it can allow that by adding the host to {HostsVariable}."
            );
        }
    }

    private void CheckEmail(string email)
    {
        if (!MailboxAddress.TryParse(email, out var mailbox) || mailbox.Address != email || mailbox.Domain.Length == 0)
        {
            throw RefusedException.Invalid("email", "Give one email address, such as name@example.org.");
        }

        if (MailServer is null)
        {
            throw RefusedException.Invalid(
                "email",
                $"This service has no mail server. Whoever runs it can name one in {ServerVariable}."
            );
        }
    }
}
