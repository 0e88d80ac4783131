using FastEndpoints;

class FastEndpointsSample : Endpoint<GoRequest>
{
    public override async Task HandleAsync(GoRequest request, CancellationToken cancellation)
    {
        await Send.RedirectAsync(request.Target, allowRemoteRedirects: true); // finding: open-redirect
        await Send.RedirectAsync(request.Target);
    }
}
