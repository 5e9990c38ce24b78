/** Tests that EMF tools can use models without knowing Backporch. */
package org.backporch.emf.tests;
