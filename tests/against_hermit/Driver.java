import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Timer;
import java.util.TimerTask;
import org.coode.owlapi.functionalparser.OWLFunctionalSyntaxOWLParser;
import org.semanticweb.HermiT.Configuration;
import org.semanticweb.HermiT.Reasoner;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.reasoner.ReasonerInterruptedException;

/** Reads an ontology in functional syntax from each line, and prints whether it is consistent. */
public class Driver {
    private static final long PATIENCE_MILLISECONDS = 2000;
    private static final Timer TIMER = new Timer(true);
    private static final OWLOntologyManager MANAGER = OWLManager.createOWLOntologyManager();

    public static void main(String[] arguments) throws Exception {
        var lines = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line; (line = lines.readLine()) != null; ) {
            OWLOntology ontology = MANAGER.createOntology();
            new OWLFunctionalSyntaxOWLParser().parse(new StringDocumentSource(line), ontology);
            System.out.println(verdict(ontology));
            MANAGER.removeOntology(ontology);
        }
    }

    private static String verdict(OWLOntology ontology) {
        try {
            return isConsistent(ontology) ? "consistent" : "inconsistent";
        } catch (ReasonerInterruptedException | OutOfMemoryError | StackOverflowError gaveUp) {
            return "undecided";
        } catch (RuntimeException refusal) {
            return "refused: " + refusal.toString().replaceAll("\\s+", " ");
        }
    }

    private static boolean isConsistent(OWLOntology ontology) {
        var reasoner = new Reasoner(new Configuration(), ontology);
        var alarm = new TimerTask() {
            @Override
            public void run() {
                reasoner.interrupt();
            }
        };
        TIMER.schedule(alarm, PATIENCE_MILLISECONDS, PATIENCE_MILLISECONDS);
        try {
            return reasoner.isConsistent();
        } finally {
            alarm.cancel();
            TIMER.purge();
            reasoner.dispose();
        }
    }
}
