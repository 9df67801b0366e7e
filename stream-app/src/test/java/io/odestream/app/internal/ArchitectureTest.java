package io.odestream.app.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.odestream.app.internal");

    @Test
    void packagesHaveNoCycles() {
        slices().matching("io.odestream.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void usesOnlyTheSolversPublicApi() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.odestream.solver.internal..")
                .check(CLASSES);
    }

    @Test
    void readingAndPrintingNeedNoKafka() {
        noClasses()
                .that()
                .resideInAnyPackage("..internal.files..", "..internal.console")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "org.apache.avro..")
                .check(CLASSES);
    }
}
