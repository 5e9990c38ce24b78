package org.backporch.language;

import com.google.inject.Injector;
import org.backporch.language.extension.ComposedValidator;
import org.backporch.language.resource.PorchResourceFactory;
import org.backporch.model.PorchPackage;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.resource.Resource;

/** Registers the metamodel, its validator and the {@code .porch} resource factory with EMF. */
public class PorchStandaloneSetup extends PorchStandaloneSetupGenerated {
  private static Injector shared;

  /** The one injector of this process, made and registered on first use. */
  public static synchronized Injector injector() {
    if (shared == null) {
      // Reflection starts sooner than generated classes, for which Java 24 and later print
      // warnings.
      System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
      shared = new PorchStandaloneSetup().createInjectorAndDoEMFRegistration();
      ComposedValidator.install();
    }
    return shared;
  }

  @Override
  public void register(Injector injector) {
    EPackage.Registry.INSTANCE.put(PorchPackage.eNS_URI, PorchPackage.eINSTANCE);
    Resource.Factory.Registry.INSTANCE
        .getExtensionToFactoryMap()
        .putIfAbsent("porch", new PorchResourceFactory());
    super.register(injector);
  }
}
