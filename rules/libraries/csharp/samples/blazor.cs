using Microsoft.AspNetCore.Components;

class BlazorSample(NavigationManager navigation, IJSRuntime browser) : ComponentBase
{
    [SupplyParameterFromQuery]
    public string Term { get; set; }

    void BuildRenderTree(RenderTreeBuilder builder)
    {
        builder.AddMarkupContent(0, Term); // finding: xss
        builder.AddContent(1, Term);
        navigation.NavigateTo(Term); // finding: open-redirect
        navigation.NavigateTo(navigation.GetUriWithQueryParameter("term", Term));
        var query = new Dictionary<string, object> { ["term"] = Term };
        navigation.NavigateTo(navigation.GetUriWithQueryParameters(query));
        navigation.NavigateTo(navigation.GetUriWithQueryParameters("/search", query));
        navigation.NavigateTo(navigation.GetUriWithQueryParameters(Term, query)); // finding: open-redirect
        browser.InvokeVoidAsync("eval", $"show('{Term}')"); // finding: xss
        browser.InvokeVoidAsync("show", Term);
    }
}
