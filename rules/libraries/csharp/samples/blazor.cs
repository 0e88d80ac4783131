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
        browser.InvokeVoidAsync("eval", $"show('{Term}')"); // finding: xss
        browser.InvokeVoidAsync("show", Term);
    }
}
