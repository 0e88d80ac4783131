namespace Keel.Models.Access;

/// <summary>A sign-in, or the renewal of one, has failed.</summary>
public sealed class SignInException(string message, string? status = null) : IOException(message)
{
    /// <summary>What has become of the account, such as <c>expired</c>. It is null if trying again may help.</summary>
    public string? Status => status;
}
