import hudson.FilePath;
import hudson.Util;
import hudson.util.FormValidation;
import org.kohsuke.stapler.*;

class StaplerSample {
    FilePath workspace;

    FormValidation doCheckName(@QueryParameter String value) {
        FormValidation.error("Unknown: " + value);
        FormValidation.okWithMarkup("<b>" + Util.xmlEscape(value) + "</b>");
        FormValidation.okWithMarkup("<b title='" + Util.xmlEscape(value) + "'>"); // finding: xss
        return FormValidation.errorWithMarkup("Unknown: " + value); // finding: xss
    }

    void doDynamic(StaplerRequest request, StaplerResponse response) throws Exception {
        workspace.child(request.getRestOfPath()).readToString(); // finding: path-traversal
        response.sendRedirect2(request.getParameter("from")); // finding: open-redirect
        HttpResponses.redirectTo(301, request.getParameter("from")); // finding: open-redirect
    }
}
