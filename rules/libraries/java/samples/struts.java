import com.opensymphony.xwork2.*;
import org.apache.struts.action.*;

class StrutsSample extends Action {
    public ActionForward execute(ActionMapping mapping, ActionForm form) {
        String page = ((PageForm) form).getPage();
        ActionContext.getContext().getValueStack().findValue(page); // finding: code-injection
        new ActionForward("/WEB-INF/" + page); // finding: path-traversal
        return new ActionForward(mapping.getInput());
    }
}
