import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coode.owlapi.obo.parser.OBOParserFactory;
import org.semanticweb.HermiT.Configuration;
import org.semanticweb.HermiT.Reasoner;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.io.OWLParserFactoryRegistry;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLOntologyManager;

/**
 * Prints whether some ontology files are consistent together, under unique names.
 *
 * <p>The first argument is a listing. Each line has the path of a file, and then, after tabs, the
 * IRIs under which it is imported. The second is an empty ontology, for any other import. The third
 * has a class and an individual on each line. If the files are consistent, each pair is asked too.
 * With a fourth argument they are classified, and each unsatisfiable class is printed first.
 */
public class Consistency {
    /** HermiT states unique names pair by pair, so with more individuals they are not assumed. */
    private static final int MOST_UNIQUE_NAMES = 1000;

    public static void main(String[] arguments) throws IOException {
        refuseTheNetwork();
        String verdict;
        try {
            OWLOntology ontology = read(Path.of(arguments[0]), new File(arguments[1]));
            var configuration = new Configuration();
            configuration.ignoreUnsupportedDatatypes = true;
            var reasoner = new Reasoner(configuration, ontology);
            boolean isConsistent = reasoner.isConsistent();
            if (isConsistent) {
                ask(reasoner, Path.of(arguments[2]));
                if (arguments.length > 3) {
                    reasoner.classifyClasses();
                    var empty = reasoner.getUnsatisfiableClasses().getEntitiesMinusBottom();
                    empty.forEach(one -> System.out.println(one.getIRI()));
                }
            }
            verdict = isConsistent ? "consistent" : "inconsistent";
        } catch (OutOfMemoryError | StackOverflowError error) {
            verdict = "out of memory";
        } catch (OWLOntologyCreationException | RuntimeException refusal) {
            verdict = "refused: " + refusal.getClass().getSimpleName();
        }
        System.out.println(verdict);
    }

    private static void ask(Reasoner reasoner, Path questions) throws IOException {
        var factory = OWLManager.getOWLDataFactory();
        for (String line : Files.readAllLines(questions)) {
            String[] pair = line.split("\t");
            var individual = factory.getOWLNamedIndividual(IRI.create(pair[1]));
            reasoner.hasType(individual, factory.getOWLClass(IRI.create(pair[0])), false);
        }
    }

    /** Imports are mapped to files. This also stops whatever else a file names, such as a DTD. */
    private static void refuseTheNetwork() {
        var refusing = new URLStreamHandler() {
            @Override
            protected URLConnection openConnection(URL url) throws IOException {
                throw new IOException("Nothing is fetched from the network: " + url);
            }
        };
        var local = Set.of("file", "jar", "jrt");
        URL.setURLStreamHandlerFactory(protocol -> local.contains(protocol) ? null : refusing);
    }

    private static OWLOntology read(Path listing, File empty)
            throws IOException, OWLOntologyCreationException {
        List<IRI> files = new ArrayList<>();
        Map<String, IRI> imports = new HashMap<>();
        for (String line : Files.readAllLines(listing)) {
            String[] fields = line.split("\t");
            IRI file = IRI.create(new File(fields[0]));
            files.add(file);
            for (int at = 1; at < fields.length; at++) {
                imports.put(fields[at], file);
            }
        }
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        dropTheOboParser();
        manager.clearIRIMappers();
        manager.addIRIMapper(iri -> imports.getOrDefault(iri.toString(), IRI.create(empty)));
        for (IRI file : files) {
            var loaded = manager.getOntologies().stream().map(manager::getOntologyDocumentIRI);
            if (loaded.noneMatch(file::equals)) {
                manager.loadOntologyFromOntologyDocument(file);
            }
        }
        return merged(manager.getOntologies());
    }

    /** It accepts nearly any text, so a file that no other parser can read would count as empty. */
    private static void dropTheOboParser() {
        var registry = OWLParserFactoryRegistry.getInstance();
        for (var factory : new ArrayList<>(registry.getParserFactories())) {
            if (factory instanceof OBOParserFactory) {
                registry.unregisterParserFactory(factory);
            }
        }
    }

    private static OWLOntology merged(Set<OWLOntology> parts) throws OWLOntologyCreationException {
        Set<OWLAxiom> axioms = new HashSet<>();
        for (OWLOntology part : parts) {
            axioms.addAll(part.getLogicalAxioms());
        }
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        OWLOntology whole = manager.createOntology(axioms);
        // Names that the ontology itself equates cannot be unique.
        var individuals = new HashSet<>(whole.getIndividualsInSignature());
        for (var same : whole.getAxioms(AxiomType.SAME_INDIVIDUAL)) {
            individuals.removeAll(same.getIndividuals());
        }
        if (individuals.size() > 1 && individuals.size() <= MOST_UNIQUE_NAMES) {
            var factory = manager.getOWLDataFactory();
            manager.addAxiom(whole, factory.getOWLDifferentIndividualsAxiom(individuals));
        }
        return whole;
    }
}
