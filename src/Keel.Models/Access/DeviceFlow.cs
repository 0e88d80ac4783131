using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Settings.Providers;

namespace Keel.Models.Access;

/// <summary>
/// Signs in without a browser on this machine. The server gives out a code, the user enters it on another device, and
/// Keel polls the server until that has happened.
/// </summary>
/// <param name="address">Where the flow starts.</param>
internal sealed class DeviceFlow(OAuthClient client, Uri address)
{
    // From RFC 8628: the default polling interval, and how much it grows after each "slow_down" answer.
    private const int DefaultIntervalSeconds = 5;
    private const int SlowDownSeconds = 5;

    /// <summary>
    /// Caps the polling interval that a server asks for, so that the user does not wait long after entering the code.
    /// </summary>
    private const int MaxIntervalSeconds = 60;

    /// <summary>Leaves the user ample time, and ends a sign-in that was forgotten.</summary>
    private static readonly TimeSpan MaxWait = TimeSpan.FromMinutes(15);

    /// <summary>Runs the flow of RFC 8628, in which the last poll is answered with the tokens.</summary>
    public async Task<Credential> RunStandardAsync(OAuthSettings settings, Action<string> say, CancellationToken cancel)
    {
        var start = client.RequireSuccess(await client.PostFormAsync(address, cancel, ("scope", settings.Scopes)));
        say($"Open {start.Text("verification_uri")} and enter the code {ReadUserCode(start)}");

        var tokens = await PollAsync(start, Poll, IsPending, cancel);
        return client.ReadSignIn(tokens);

        Task<OAuthAnswer> Poll() =>
            client.PostFormAsync(
                settings.Token,
                cancel,
                ("grant_type", "urn:ietf:params:oauth:grant-type:device_code"),
                ("device_code", start.Text("device_code"))
            );

        static bool IsPending(OAuthAnswer answer) =>
            answer.Body.Text("error") is "authorization_pending" or "slow_down";
    }

    /// <summary>Runs OpenAI's own flow, in which the last poll is answered with a code to redeem.</summary>
    public async Task<Credential> RunCodexAsync(Action<string> say, CancellationToken cancel)
    {
        var startAddress = new Uri($"{address}/usercode");
        var start = client.RequireSuccess(
            await client.PostJsonAsync(startAddress, cancel, ("client_id", client.ClientId))
        );
        var userCode = ReadUserCode(start);
        say($"Open {new Uri(address, "/codex/device")} and enter the code {userCode}");

        var grant = await PollAsync(start, Poll, IsPending, cancel);
        var redirect = new Uri(address, "/deviceauth/callback");
        return await client.RedeemAsync(
            grant.Text("authorization_code"),
            grant.Text("code_verifier"),
            redirect,
            cancel
        );

        Task<OAuthAnswer> Poll() =>
            client.PostJsonAsync(
                new Uri($"{address}/token"),
                cancel,
                ("device_auth_id", start.Text("device_auth_id")),
                ("user_code", userCode)
            );

        static bool IsPending(OAuthAnswer answer) => answer.Status is 403 or 404;
    }

    private static string? ReadUserCode(JsonElement start) => start.Text("user_code") ?? start.Text("usercode");

    /// <summary>The interval may be a number, or a string that holds one.</summary>
    private static TimeSpan ReadInterval(JsonElement start)
    {
        var isGiven = int.TryParse(start.Member("interval").ToString(), out var seconds);
        return TimeSpan.FromSeconds(isGiven ? Math.Clamp(seconds, 1, MaxIntervalSeconds) : DefaultIntervalSeconds);
    }

    /// <summary>Polls until the sign-in is no longer pending, and returns the server's last answer.</summary>
    private async Task<JsonElement> PollAsync(
        JsonElement start,
        Func<Task<OAuthAnswer>> poll,
        Func<OAuthAnswer, bool> isPending,
        CancellationToken cancel
    )
    {
        var interval = ReadInterval(start);
        for (var waited = TimeSpan.Zero; waited < MaxWait; waited += interval)
        {
            await Task.Delay(interval, cancel);
            var answer = await poll();
            if (!isPending(answer))
            {
                return client.RequireSuccess(answer);
            }

            if (answer.Body.Text("error") == "slow_down")
            {
                interval += TimeSpan.FromSeconds(SlowDownSeconds);
            }
        }

        throw new SignInException($"Nobody entered the code within {MaxWait.TotalMinutes} minutes.");
    }
}
