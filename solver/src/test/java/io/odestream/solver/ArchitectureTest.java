package io.odestream.solver;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses SOLVER = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.odestream.solver");

    @Test
    void usesNoLibraryButItsOwnFewAndSoNoKafkaOrAvro() {
        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "io.odestream.solver..",
                        "java..",
                        "org.hipparchus..",
                        "org.jspecify..",
                        "com.fasterxml.jackson..",
                        "com.sun.jna..",
                        "")
                .check(SOLVER);
    }

    @Test
    void touchesNoFilesNetworkProcessesOrConsole() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.(net|sql|nio\\.file|nio\\.channels)\\..*"
                        + "|java\\.io\\.(File|RandomAccessFile|Console).*|java\\.lang\\.Process.*")
                .check(SOLVER);
        NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(SOLVER);
    }

    @Test
    void readsNoClockAndDrawsNoUnseededNumbers() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.time\\..*|java\\.util\\.(Date|Calendar|concurrent\\.ThreadLocalRandom)")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(Math.class, "random")
                .orShould()
                .callConstructor(Random.class)
                .check(SOLVER);
    }

    @Test
    void onlyTheIpoptPackageLoadsNativeCode() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..estimation.ipopt")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.sun.jna..")
                .check(SOLVER);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("io.odestream.(**)").should().beFreeOfCycles().check(SOLVER);
    }

    @Test
    void aLayerUsesOnlyThoseBelowIt() {
        List<String> layers =
                List.of("algebra", "preparation", "estimation", "results", "storage", "identification", "streaming");
        assertThat(SOLVER.stream()
                        .filter(ArchitectureTest::isInternal)
                        .map(ArchitectureTest::layerOf)
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(layers);
        for (int layer = 1; layer < layers.size(); layer++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(layers.subList(0, layer).stream()
                            .map(below -> "..internal." + below + "..")
                            .toArray(String[]::new))
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage("..internal." + layers.get(layer) + "..")
                    .check(SOLVER);
        }
    }

    private static String layerOf(JavaClass type) {
        return type.getPackageName().replaceAll(".*\\.internal\\.(\\w+).*", "$1");
    }

    @Test
    void thePublicApiExposesOnlyItselfAndTheJdk() {
        assertThat(SOLVER.stream()
                        .filter(type -> !isInternal(type) && isExposed(type))
                        .flatMap(type -> Stream.concat(
                                type.getAllRawInterfaces().stream(),
                                Stream.concat(type.getAllRawSuperclasses().stream(), typesOfExposedMembers(type))))
                        .map(JavaClass::getBaseComponentType)
                        .distinct())
                .isNotEmpty()
                .noneMatch(ArchitectureTest::isInternal)
                .allMatch(type -> type.isPrimitive() || type.getName().matches("(java|io\\.odestream)\\..*"));
    }

    private static Stream<JavaClass> typesOfExposedMembers(JavaClass type) {
        return type.getMembers().stream()
                .filter(ArchitectureTest::isExposed)
                .map(JavaMember::getAllInvolvedRawTypes)
                .flatMap(types -> types.stream());
    }

    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().contains(".internal");
    }

    private static boolean isExposed(HasModifiers item) {
        return item.getModifiers().contains(JavaModifier.PUBLIC)
                || item.getModifiers().contains(JavaModifier.PROTECTED);
    }
}
