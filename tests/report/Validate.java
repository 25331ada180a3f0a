import java.io.File;
import org.verapdf.gf.foundry.VeraGreenfieldFoundryProvider;
import org.verapdf.pdfa.Foundries;
import org.verapdf.pdfa.results.TestAssertion;

/** Prints, for each PDF, the PDF/A level that it claims, veraPDF's verdict and the rules that it breaks. */
public class Validate {
    public static void main(String[] paths) throws Exception {
        VeraGreenfieldFoundryProvider.initialise();
        var foundry = Foundries.defaultInstance();
        for (String path : paths) {
            try (var parser = foundry.createParser(new File(path))) {
                var result = foundry.createValidator(parser.getFlavour(), false).validate(parser);
                System.out.println(path + " " + parser.getFlavour() + " " + result.isCompliant());
                for (TestAssertion broken : result.getTestAssertions()) {
                    System.out.println("  " + broken.getRuleId().getClause() + " " + broken.getMessage());
                }
            }
        }
    }
}
