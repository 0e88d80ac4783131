using Microsoft.AspNetCore.Mvc;

public class AccountsController(ILogger<AccountsController> logger, IUsers users) : ControllerBase
{
    private void Remember(string value)
    {
        Response.Cookies.Append("token", value); // finding: cookie-without-secure, finding: cookie-without-httponly
        Response.Cookies.Append("token", value, new CookieOptions { Secure = true, HttpOnly = true });
    }

    [HttpPost]
    public IActionResult Login(string name, string password, CancellationToken token)
    {
        logger.LogInformation("Attempt with {Password}", password); // finding: secret-in-log
        logger.LogInformation("Attempt by {Name} with {Token}", name, token);
        var digest = SHA256.HashData(Encoding.UTF8.GetBytes(password)); // finding: password-with-fast-hash
        try
        {
            var user = users.Find(name);
            if (user.Password == password) // finding: password-compared-as-text
            {
                return Ok(new { user.Name, user.PasswordHash }); // finding: secret-in-reply
            }

            return Ok(new { user.Name, HasPassword = user.PasswordHash != null });
        }
        catch (LockedOutException error)
        {
            return BadRequest(error.Message);
        }
        catch (Exception error)
        {
            return StatusCode(500, error.ToString()); // finding: stack-trace-in-reply
        }
    }
}

public class Subscriber
{
    public string Name { get; set; }
    public string PasswordHash { get; set; }
}

public class Moderator
{
    [JsonIgnore]
    public string PasswordHash { get; set; }
}

public class DirectoryContext : DbContext
{
    public DbSet<Subscriber> Subscribers { get; set; }
    public DbSet<Moderator> Moderators { get; set; }
}

public class DirectoryController(DirectoryContext context) : ControllerBase
{
    public IActionResult ListSubscribers()
    {
        return Ok(context.Subscribers.ToList()); // finding: secret-in-reply
    }

    public IActionResult ListNames()
    {
        return Ok(context.Subscribers.Select(subscriber => subscriber.Name).ToList());
    }

    public IActionResult ListModerators()
    {
        return Ok(context.Moderators.ToList());
    }
}
